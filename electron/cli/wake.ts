const TICK_MS = 1000;
const SLEEP_MS = 20_000;

/** Node is not told of sleep, but the clock jumps between two ticks. Gives the function that ends the watching. */
export function onWake(woken: () => void): () => void {
  let lastMs = Date.now();
  const timer = setInterval(() => {
    if (Date.now() - lastMs > SLEEP_MS) woken();
    lastMs = Date.now();
  }, TICK_MS).unref();
  return () => clearInterval(timer);
}
