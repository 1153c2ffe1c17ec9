import { untrack } from 'svelte';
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

export const VERDICT_TONES = { pass: 'good', marginal: 'warn', incomplete: 'warn', fail: 'bad' } as const;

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
  /** A screen other than Measure is showing how the run ends. */
  showsEnding = false;
  private unshown: LiveRun | null = null;
  /** The toast of the last attempt that failed. */
  private failure: Toast | null = null;

  readonly isRunning = $derived(isRunning(this.live));
  /** Changes whenever a run has stored a new result or status, for the views that read the store. */
  readonly storeVersion = $derived(
    `${this.live?.campaignId} ${this.live?.result?.measurementId} ${this.live?.result?.status} ${this.isRunning}`,
  );
  /** Changes only when a run starts or ends, for views that are costly to read. */
  readonly runVersion = $derived(`${this.live?.campaignId} ${this.isRunning}`);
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
      this.report(async () => (this.preferences = await call('getPreferences'))),
      this.report(async () => (this.instrumentForms = await call('getInstrumentForms'))),
      this.loadBenches(),
      this.catchUp(),
    ]);
  }

  private catchUp() {
    return Promise.all([
      this.report(async () => {
        const run = await call('getLiveRun');
        this.live = run?.outcome && run.campaignId === sessionStorage.getItem('cleared-run') ? null : run;
      }),
      this.report(async () => (this.safety = await call('getSafety'))),
      this.report(async () => (this.simulation = await call('getSimulation'))),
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
    // What was said before this run began is no longer news.
    if (run.campaignId !== this.live?.campaignId || (isRunning(run) && !this.isRunning)) {
      this.toast = null;
      sessionStorage.removeItem('cleared-run');
    }
    this.live = run;
    if (run.outcome && this.screen !== 'Measure' && !this.showsEnding)
      this.toast = {
        tone: run.outcome.error ? 'bad' : VERDICT_TONES[run.outcome.verdict ?? 'pass'],
        message: endingNotice(run),
      };
  }

  /** Takes a run that has ended off the screens. */
  clearRun(): void {
    if (!this.live || this.isRunning) return;
    sessionStorage.setItem('cleared-run', this.live.campaignId);
    this.live = null;
  }

  async loadBenches(): Promise<void> {
    await this.report(async () => (this.benches = await call('listBenches')));
  }

  show(screen: ScreenName): void {
    if (screen !== this.screen) this.toast = null;
    this.screen = screen;
    sessionStorage.setItem('screen', screen);
  }

  prefer(changes: Partial<Preferences>): void {
    if (changes.benchId !== undefined && changes.benchId !== this.bench?.id) this.clearRun();
    this.preferences = { ...this.preferences, ...changes };
    void this.report(() => call('setPreferences', { changes }));
  }

  /** Does what the user asked for, and shows its error in place of the last attempt's. */
  attempt<Value>(work: () => Value | Promise<Value>): Promise<Value | undefined> {
    if (untrack(() => this.toast) === this.failure) this.toast = null;
    return this.report(work);
  }

  private async report<Value>(work: () => Value | Promise<Value>): Promise<Value | undefined> {
    try {
      return await work();
    } catch (error) {
      this.toast = this.failure = { tone: 'bad', message: messageOf(error) };
    }
  }
}

export const app = new AppState();
