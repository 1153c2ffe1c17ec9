import { ScpiAnalyser, type SParameter } from '../scpi-analyser';
import type { Dialect } from '../transport/session';

export const ZNB_DIALECT: Dialect = { identityQuery: '*IDN?', identity: /Rohde.*Z[NV]/i };

export class ZnbAnalyser extends ScpiAnalyser {
  protected readonly ifBandwidthHeader = 'SENS1:BAND';

  protected prepare(): Promise<void> {
    return this.send('INIT1:CONT OFF', 'FORM REAL,32', 'FORM:BORD SWAP');
  }

  protected frequenciesHz(): Promise<Float64Array> {
    return this.blockNumbers('CALC:DATA:STIM?', 4);
  }

  protected async trace(parameter: SParameter): Promise<Float64Array> {
    await this.send(`CALC1:PAR:MEAS 'Trc1','${parameter}'`, 'INIT1:IMM;*WAI');
    return this.blockNumbers('CALC1:DATA? SDAT', 4, this.sweepMs);
  }
}
