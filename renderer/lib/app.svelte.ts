import { MediaQuery } from 'svelte/reactivity';
import { preferencesSchema, type Preferences } from '../../shared/api/api';
import type { SavedBench } from '../../shared/api/calls/bench';
import { messageOf } from '../../shared/base/errors';
import { endingNotice, isRunning, type LiveRun } from '../../shared/api/live';
import type { InstrumentForms } from '../../shared/bench/instrument-configs';
import type { SafetyState } from '../../shared/bench/safety';
import { SCREENS, type ScreenName } from '../../shared/api/screens';
import type { SimulationRun } from '../../shared/model/simulation/result';
import { call, listen } from './workstation';

export interface Toast {
  tone: 'good' | 'warn' | 'bad';
  message: string;
  action?: { label: string; run: () => unknown };
}

const VERDICT_TONES = { pass: 'good', marginal: 'warn', incomplete: 'warn', fail: 'bad' } as const;

const systemIsDark = new MediaQuery('prefers-color-scheme: dark');

/** What every screen shares. */
class AppState {
  screen = $state<ScreenName>(SCREENS.find((name) => name === sessionStorage.getItem('screen')) ?? 'Measure');
  live = $state.raw<LiveRun | null>(null);
  safety = $state.raw<SafetyState | null>(null);
  simulation = $state.raw<SimulationRun | null>(null);
  benches = $state.raw<SavedBench[]>([]);
  instrumentForms = $state.raw<InstrumentForms>({ tester: [], stirrer: [], antennaSwitch: [], analyser: [] });
  preferences = $state.raw<Preferences>(preferencesSchema.parse({}));
  toast = $state.raw<Toast | null>(null);
  selfCheckText = $state('');
  showsAbout = $state(false);
  isConnected = $state(true);
  private unshown: LiveRun | null = null;

  readonly isRunning = $derived(isRunning(this.live));
  /** Changes whenever a run has stored a new result or status, for the views that read the store. */
  readonly storeVersion = $derived(
    `${this.live?.campaignId} ${this.live?.result?.measurementId} ${this.live?.result?.status} ${this.isRunning}`,
  );
  readonly theme = $derived(
    this.preferences.theme === 'system' ? (systemIsDark.current ? 'dark' : 'light') : this.preferences.theme,
  );
  readonly bench = $derived(this.benches.find(({ id }) => id === this.preferences.benchId) ?? this.benches[0]);

  async connect(): Promise<void> {
    listen((event) => {
      if (event.type === 'run') this.receive(event.run);
      if (event.type === 'safety') this.safety = event.safety;
      if (event.type === 'simulation') this.simulation = event.simulation;
      if (event.type === 'progress' && event.task === 'self-check') this.selfCheckText = event.text;
      if (event.type === 'connection') {
        this.isConnected = event.isUp;
        if (event.isUp) void this.catchUp();
      }
    });
    await Promise.all([
      this.attempt(async () => (this.preferences = await call('getPreferences'))),
      this.attempt(async () => (this.instrumentForms = await call('getInstrumentForms'))),
      this.loadBenches(),
      this.catchUp(),
    ]);
  }

  private catchUp() {
    return Promise.all([
      this.attempt(async () => (this.live = await call('getLiveRun'))),
      this.attempt(async () => (this.safety = await call('getSafety'))),
      this.attempt(async () => (this.simulation = await call('getSimulation'))),
    ]);
  }

  /** A page that draws more slowly than batches come skips to the latest, so that it never falls behind the run. */
  private receive(run: LiveRun): void {
    const isWaiting = this.unshown !== null;
    this.unshown = run;
    if (isWaiting) return;
    setTimeout(() => {
      const latest = this.unshown!;
      this.unshown = null;
      this.follow(latest);
    });
  }

  private follow(run: LiveRun): void {
    this.live = run;
    // The Measure screen shows the end itself.
    if (run.outcome && this.screen !== 'Measure')
      this.toast = {
        tone: run.outcome.error ? 'bad' : VERDICT_TONES[run.outcome.verdict ?? 'pass'],
        message: endingNotice(run),
      };
  }

  async loadBenches(): Promise<void> {
    await this.attempt(async () => (this.benches = await call('listBenches')));
  }

  show(screen: ScreenName): void {
    this.screen = screen;
    sessionStorage.setItem('screen', screen);
  }

  prefer(changes: Partial<Preferences>): void {
    this.preferences = { ...this.preferences, ...changes };
    void this.attempt(() => call('setPreferences', { changes }));
  }

  /** Does the work, and shows its error if it fails. */
  async attempt<Value>(work: () => Value | Promise<Value>): Promise<Value | undefined> {
    try {
      return await work();
    } catch (error) {
      this.toast = { tone: 'bad', message: messageOf(error) };
    }
  }
}

export const app = new AppState();
