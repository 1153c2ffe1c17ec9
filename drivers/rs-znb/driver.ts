import { Refused } from '../roles';
import { ScpiAnalyser, type SParameter } from '../roles/scpi-analyser';

export class Driver extends ScpiAnalyser {
  protected readonly ifBandwidthHeader = 'SENS1:BAND';

  protected async prepare(): Promise<void> {
    if (!(await this.catalogue('CALC1:PAR:CAT?')).has('TRC1'))
      throw new Refused(`${this.session.label} has no trace named Trc1 in channel 1. Add one there, or rename one.`);
    // The data query reads the active trace.
    await this.send("CALC1:PAR:SEL 'Trc1'", 'INIT1:CONT OFF', 'TRIG:SOUR IMM', 'SENS1:SWE:COUN 1');
    await this.send('FORM REAL,32', 'FORM:BORD SWAP');
  }

  /** Only the ZVA is known to give the label that it shows beside a trace, such as "Cal int" for an interpolation. */
  protected override async correctionWarnings(): Promise<string[]> {
    const warnings = await super.correctionWarnings();
    if (warnings.length > 0 || !/ZVA/i.test(await this.identify())) return warnings;
    const label = (await this.session.query('SENS1:CORR:SST?')).replace(/['"]/g, '').trim().slice(0, 60);
    return /^Cal$/i.test(label)
      ? []
      : [`The analyser marks its error correction "${label}". Calibrate it over the span that you measure.`];
  }

  protected frequenciesHz(): Promise<Float64Array> {
    return this.blockNumbers('CALC:DATA:STIM?', 4);
  }

  protected async trace(parameter: SParameter): Promise<Float64Array> {
    await this.send(`CALC1:PAR:MEAS 'Trc1','${parameter}'`, 'INIT1:IMM;*WAI');
    return this.blockNumbers('CALC1:DATA? SDAT', 4, this.sweepMs);
  }
}
