import { modelsOf, tisBlerOf } from '../../campaign/result-model';
import type { Analysis } from '../../methods/common/analysis';
import type { FrequencyModel } from '../../model/link';
import { paragraphs, section, type Block } from './report';

const MEASUREMENT =
  'The device receives LTE data in a reverberation chamber, with fixed modulation and no retransmissions. Its throughput over the maximum is its probability of detection (PoD). A model of the receiver gives the PoD at which the average power equals the total isotropic sensitivity (TIS). That is PoD(1), and TIS is the power at which the measured curve crosses it. A sweep measures the whole curve, and the fast method only around that crossing. A stepped TIS is the harmonic mean of the thresholds found with the stirrers still. Levels are average power on a lossless antenna, over the whole channel.';

const NO_LOSS =
  "It has no selectivity loss, so in a frequency-selective chamber a real device's antenna efficiency reads low and its diversity gain high.";

const MODELS: Record<FrequencyModel, string> = {
  real: "Real receiver: a block is decoded when the mean information over the band is enough for its modulation and coding, in the chamber's delay profile. The model has one fitted constant, a decoder that works 2 dB above the information bound. What the frequency-selective channel costs this receiver is the selectivity loss, which is modelled and not measured. Antenna efficiency is corrected for it, and net diversity gain is the diversity gain less it. This model is Stirbench's addition to the paper, and was checked against a simulated LTE decoder. The paper's TIS is the same data read with its ideal receiver.",
  rounded: `Paper's ideal receiver: it combines its antennas and N_fd independent sub-channels, and decodes a block when the mean power reaches a threshold. ${NO_LOSS}`,
  unrounded: `Ideal receiver, unrounded: it decodes a block when the mean power over its antennas and the band reaches a threshold, in the chamber's delay profile in place of a whole N_fd. ${NO_LOSS}`,
};

const EDGE =
  "A throughput curve reads the receiver's 50 % point. TIS at a block error rate (BLER) adds the receiver's edge from there to that rate: measured by cable, measured over the air with the stirrers still, or stated in the plan. Its ± includes that of the edge.";

const SOURCE =
  'The method is that of Hussain, Kildal and Alayon Glazunov, IEEE Access 3 (2015). This report claims conformance to no CTIA or 3GPP standard.';

/** It describes the models that these results were read with, and no other. */
export const methodSection = (analyses: readonly Analysis[]): Block[] =>
  section(
    'Method',
    paragraphs([
      MEASUREMENT,
      ...modelsOf(analyses).map((model) => MODELS[model]),
      analyses.some((analysis) => tisBlerOf(analysis) !== null) ? EDGE : null,
      SOURCE,
    ]),
  );
