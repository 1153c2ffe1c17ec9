import { ScpiAnalyser, type SParameter } from '../roles/scpi-analyser';

/** Its data come as text, since its manual rules out binary blocks over a socket. */
export class Driver extends ScpiAnalyser {
  protected readonly ifBandwidthHeader = 'SENS1:BWID';

  protected prepare(): Promise<void> {
    return this.send('INIT1:CONT OFF', 'TRIG:SOUR BUS', 'FORM:DATA ASC');
  }

  protected frequenciesHz(): Promise<Float64Array> {
    return this.textNumbers('SENS1:FREQ:DATA?');
  }

  protected async trace(parameter: SParameter): Promise<Float64Array> {
    await this.send(`CALC1:PAR1:DEF ${parameter}`, 'INIT', 'TRIG:SEQ:SING');
    await this.awaitSweep();
    // FDAT would be the trace as displayed, smoothing and all.
    return this.textNumbers('CALC1:TRAC1:DATA:SDAT?');
  }
}
