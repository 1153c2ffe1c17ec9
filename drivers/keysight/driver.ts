import { InstrumentError } from '../../shared/base/errors';
import { linspace } from '../../shared/math/stats';
import { pollUntil } from '../roles/poll';
import { Refused } from '../roles';
import { ScpiAnalyser, type SParameter } from '../roles/scpi-analyser';

const measurementName = (parameter: SParameter) => `stirbench_${parameter}`;
const selection = (parameter: SParameter) => `CALC1:PAR:SEL '${measurementName(parameter)}'`;

export class PnaAnalyser extends ScpiAnalyser {
  protected readonly ifBandwidthHeader = 'SENS1:BWID';

  /** Our measurements stay from one use to the next, and it is an error to define one twice. */
  protected async prepare(): Promise<void> {
    const measured = await this.catalogue('CALC1:PAR:CAT:EXT?');
    for (const parameter of ['S21', 'S22'] as const) {
      const name = measurementName(parameter);
      const found = measured.get(name.toUpperCase());
      if (!found) await this.send(`CALC1:PAR:EXT '${name}',${parameter}`);
      else if (found.replace('_', '') !== parameter)
        throw new Refused(`${this.session.label} has its measurement ${name} set to ${found}. Delete it there.`);
    }
    await this.send(selection('S21'), 'TRIG:SOUR IMM', 'FORM REAL,64', 'FORM:BORD SWAP');
  }

  /** No query for the whole list is confirmed, so the ends are read back: a span out of range is cut short silently. */
  protected async frequenciesHz(points: number): Promise<number[]> {
    const startHz = await this.session.queryNumber('SENS1:FREQ:STAR?');
    return linspace(startHz, await this.session.queryNumber('SENS1:FREQ:STOP?'), points);
  }

  protected async trace(parameter: SParameter, signal: AbortSignal): Promise<Float64Array> {
    await this.send(selection(parameter), 'SENS1:SWE:MODE SING');
    const isHeld = async () => (await this.session.query('SENS1:SWE:MODE?')).trim() === 'HOLD';
    if (!(await pollUntil(isHeld, this.sweepMs, signal)))
      throw new InstrumentError(`${this.session.label} did not finish its sweep. Check that its trigger is internal.`);
    return this.blockNumbers('CALC1:DATA? SDATA', 8);
  }
}

export class EnaAnalyser extends ScpiAnalyser {
  protected readonly ifBandwidthHeader = 'SENS1:BAND';

  protected prepare(): Promise<void> {
    // The data query reads the active trace, and INIT is an error while it sweeps by itself.
    return this.send('CALC1:PAR1:SEL', 'INIT1:CONT OFF', 'TRIG:SOUR BUS', 'FORM:DATA REAL', 'FORM:BORD SWAP');
  }

  protected frequenciesHz(): Promise<Float64Array> {
    return this.blockNumbers('SENS1:FREQ:DATA?', 8);
  }

  protected async trace(parameter: SParameter): Promise<Float64Array> {
    await this.send(`CALC1:PAR1:DEF ${parameter}`, 'INIT1', 'TRIG:SING');
    await this.awaitSweep();
    return this.blockNumbers('CALC1:DATA:SDAT?', 8);
  }
}
