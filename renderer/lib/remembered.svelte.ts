/** State that outlives a reload of the page, though not the window. */
export function remembered<State extends object>(key: string, initial: State): State {
  const state = $state<State>({ ...initial, ...JSON.parse(sessionStorage.getItem(key) ?? '{}') });
  $effect.root(() => {
    $effect(() => sessionStorage.setItem(key, JSON.stringify(state)));
  });
  return state;
}
