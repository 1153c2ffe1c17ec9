import { modelsOf, tisBlerOf } from '../../campaign/result-model';
import type { Step } from '../../campaign/steps';
import { methodOf } from '../../methods';
import type { Analysis } from '../../methods/common/analysis';
import { isPower, isTrp } from '../../methods/trp/guards';
import { isTwoStreams } from '../../methods/two-streams/guards';
import { streamCount, type FrequencyModel } from '../../model/link';
import { isImported } from './read-section';
import { paragraphs, section, type Block } from './report';

const RECEIVES =
  'The device receives LTE data in a reverberation chamber, with fixed modulation and no retransmissions.';

const TAKEN_TO_RECEIVE =
  'For an imported curve, the device is taken to have received LTE data in a reverberation chamber, with fixed modulation and no retransmissions.';

const READING =
  'Its throughput over the maximum is its probability of detection (PoD). A model of the receiver gives the PoD at which the average power equals the total isotropic sensitivity (TIS). That is PoD(1), and TIS is the power at which the measured curve crosses it. A sweep measures the whole curve, and the fast method only around that crossing. A stepped TIS is the harmonic mean of the thresholds found with the stirrers still. Levels are average power on a lossless antenna, over the whole channel.';

const NO_LOSS =
  "It has no selectivity loss, so in a frequency-selective chamber a real device's antenna efficiency reads low and its diversity gain high.";

const MODELS: Record<FrequencyModel, string> = {
  real: "Real receiver: a block is decoded when the mean information over the band is enough for its modulation and coding, in the chamber's delay profile. The model has one fitted constant, a decoder that works 2 dB above the information bound. What the frequency-selective channel costs this receiver is the selectivity loss, which is modelled and not measured. Antenna efficiency is corrected for it, and net diversity gain is the diversity gain less it. This model is Stirbench's addition to the paper, and was checked against a simulated LTE decoder. The paper's TIS is the same data read with its ideal receiver.",
  rounded: `Paper's ideal receiver: it combines its antennas and N_fd independent sub-channels, and decodes a block when the mean power reaches a threshold. ${NO_LOSS}`,
  unrounded: `Ideal receiver, unrounded: it decodes a block when the mean power over its antennas and the band reaches a threshold, in the chamber's delay profile in place of a whole N_fd. ${NO_LOSS}`,
};

const EDGE =
  "A throughput curve reads the receiver's 50 % point. TIS at a block error rate (BLER) adds the receiver's edge from there to that rate: measured by cable, measured over the air with the stirrers still, or stated in the plan. Its ± includes that of the edge.";

const TRP =
  'The device sends at its full power with QPSK, on the resource blocks stated, while the stirrers turn. Total radiated power (TRP) is the mean of the received power in mW, plus the path loss at the uplink frequency. Its ± allows for samples that follow each other being alike.';

const IMPORTED_TRP =
  "From an imported file, total radiated power (TRP) is the mean of its samples of received power in mW, plus any path loss that was applied. Its ± allows for samples that follow each other being alike. Stirbench does not know the device's power setting, modulation or resource blocks, nor how the chamber was stirred.";

const CONDUCTED_POWER =
  "Conducted power is the device's full power at its antenna port: the mean in mW by cable, plus the cable's loss at the uplink frequency. Transmit antenna efficiency is the radiated power less that, on the same channel.";

const TWO_STREAMS =
  'With spatial multiplexing (2×2 SM), the device receives two streams of LTE data, with fixed modulation and no retransmissions, while the stirrers turn. The figures are the average powers at which both together carry 70 % and 95 % of their maximum throughput. Each is read from the counts near it, with no model of the receiver: the ideal receiver is drawn for reference only. Levels are average power on a lossless antenna, over the whole channel.';

const PAPER = 'that of Hussain, Kildal and Alayon Glazunov, IEEE Access 3 (2015).';

export const NO_CLAIM = 'This report claims conformance to no CTIA or 3GPP standard.';

const SUBJECTS = ['sensitivity', 'throughput', 'transmit power'] as const;

const subjectOf = (step: Step): (typeof SUBJECTS)[number] =>
  methodOf(step).uplink ? 'transmit power' : streamCount(step.antennas) > 1 ? 'throughput' : 'sensitivity';

export function titleOf(steps: readonly Step[]): string {
  const subjects = SUBJECTS.filter((subject) => steps.some((step) => subjectOf(step) === subject));
  const list = subjects.join(', ').replace(/, (?!.*,)/, ' and ');
  return `LTE ${list}${subjects.length > 1 ? '' : ' in a reverberation chamber'}`;
}

/** It describes the measurements and the models behind these results, and no other. */
export function methodSection(analyses: readonly Analysis[]): Block[] {
  const ofOneStream = analyses.filter((analysis) => !isPower(analysis) && !isTwoStreams(analysis));
  const hasOneStream = ofOneStream.length > 0;
  const source = `The method${ofOneStream.length < analyses.length ? ' for TIS' : ''} is ${PAPER} `;
  const conditions = new Set(ofOneStream.map((analysis) => (isImported(analysis) ? TAKEN_TO_RECEIVE : RECEIVES)));
  return section(
    'Method',
    paragraphs([
      hasOneStream ? [...conditions, READING].join(' ') : null,
      ...modelsOf(analyses).map((model) => MODELS[model]),
      analyses.some((analysis) => tisBlerOf(analysis) !== null) ? EDGE : null,
      analyses.some(isTwoStreams) ? TWO_STREAMS : null,
      ...new Set(analyses.filter(isTrp).map((analysis) => (isImported(analysis) ? IMPORTED_TRP : TRP))),
      analyses.some((analysis) => isPower(analysis) && !isTrp(analysis)) ? CONDUCTED_POWER : null,
      (hasOneStream ? source : '') + NO_CLAIM,
    ]),
  );
}
