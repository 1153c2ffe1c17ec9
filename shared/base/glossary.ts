/** Each term as it is explained where it appears. */
export const GLOSSARY = {
  TIS: 'Total isotropic sensitivity: the weakest signal that the device can use, averaged over all directions. Lower is better. The ± is a 95 % interval.',
  TRP: 'Total radiated power: all the power that the device sends at its full setting, over all directions. Higher is better. The ± is a 95 % interval.',
  'Conducted power': 'The power that the device sends at its full setting, at its antenna port, by cable.',
  '70 % level': 'The average power at which the throughput is 70 % of its maximum. Lower is better.',
  '95 % level': 'The average power at which the throughput is 95 % of its maximum. Lower is better.',
  'Transmit antenna efficiency': 'TRP less the conducted power on the same channel: 0 dB for a lossless antenna.',
  'Transmit efficiency': "The transmit antenna's: TRP less the conducted power on the same channel.",
  Allocation:
    'The resource blocks that the device sends on. It may lower its power on many, or at the edge of the band.',
  IMEI: "The device's own identity, as the tester reported it.",
  Margin: 'How far the figure lies from its limit. It is positive on the passing side.',
  PoD: 'Probability of detection: the share of blocks that the device decodes, which is its throughput over the maximum.',
  'PoD(1)':
    'The PoD that the model predicts when the average power equals TIS. TIS is read where the curve crosses it.',
  N_fd: 'Frequency diversity order: how many parts of the channel fade independently. It is the bandwidth over the coherence bandwidth, rounded. Stating it selects the paper’s ideal receiver.',
  'Diversity gain':
    'How much less power the device needs than one antenna in flat Rayleigh fading would, in dBR (dB over that Rayleigh case).',
  Sensitivity: 'The power at the antenna port, by cable, at which the device decodes half the blocks.',
  'Antenna efficiency':
    "How far the curve lies from that of an ideal antenna on the same receiver. It includes the device's own noise, and with an ideal receiver model the selectivity loss too.",
  Discrepancy:
    'Stepped TIS less throughput TIS. The first reads the top of the receiver’s edge and the second its middle, so it is usually positive.',
  BLER: 'Block error rate: the share of blocks that the device does not acknowledge.',
  'TIS at':
    "TIS at this block error rate: the TIS as read, plus the receiver's edge. A limit written for 95 % throughput is judged at 5 %.",
  Edge: 'How much more power the receiver needs for the error rate than for the point that the method reads. It is measured by cable, or over the air with the stirrers still, or stated in the plan.',
  'Error rate':
    'The block error rate that the limits are written for: 5 for 95 % throughput. Left empty, each method is judged on its own TIS, which for a throughput curve is the 50 % point.',
  Judged: 'The figure that is set against the limit. A TIS is judged at a block error rate.',
  'Receiver model':
    "The real receiver decodes when the mean information over the band is enough. The paper's ideal one heeds only the mean power, with a whole N_fd; the unrounded one does so in the delay profile. Stating N_fd selects the paper's.",
  "Paper's TIS": "The same data read with the paper's ideal receiver and whole N_fd, at its PoD(1).",
  'Selectivity loss':
    'What a frequency-selective channel costs a real receiver, and a cable does not. It is modelled from the MCS, bandwidth, antennas and delay spread, and is 0 in flat fading.',
  'Antenna efficiency, corrected':
    "The conducted level, less the array gain, plus the selectivity loss, less TIS: 0 dB for lossless antennas. It includes the device's own noise.",
  'Net diversity gain':
    'Diversity gain less the selectivity loss: the power that the device really saves over one antenna in flat Rayleigh fading.',
  'Effective order': 'How many independent fading paths the slope of the curve shows. The set-up gives Nt·Nr·N_fd.',
  Statistics: 'What the scatter of the readings leaves unknown. Only this part shrinks with time.',
  Significant: 'Whether the difference is larger than its own 95 % uncertainty. About one in twenty is so by chance.',
  EARFCN: 'The number of the downlink channel.',
  Verdict:
    'A result passes or fails only when it is further from the limit than its uncertainty. Otherwise it is marginal.',
  Misfit: 'Added when the data show a drift, or a slope that the model does not explain.',
  Method:
    'Fast stays at the crossing, for TIS in the least time. Sweep draws the whole curve while the stirrers turn. Stepped searches for the threshold at each still position. Conducted measures the receiver by cable. TRP and conducted power measure the transmitter, over the air and by cable.',
  'Coherence bandwidth': 'The span of frequencies over which the chamber fades alike. Absorbers widen it.',
  'Delay spread': 'How long echoes last in the chamber (RMS). Absorbers shorten it.',
  Transfer:
    'The mean power that reaches a lossless, matched antenna in the chamber, over that sent to the fixed antenna. The ± is a 95 % interval.',
  'K-factor': 'The power that the stirrers leave unchanged, over the power that they stir. Lower is better.',
  'Independent positions': 'How many unrelated states of the field the measured positions are worth.',
  'Rayleigh check': 'The largest gap between the distribution of the measured power and that of an ideal chamber.',
  'Reference efficiency':
    "The reference antenna's radiation efficiency, from its data sheet: 0 dB or less. Its mismatch is measured.",
  'Cable loss': "From the tester's port to the point where the analyser's port 1 was connected.",
  'Path loss': "From the tester's port to a lossless antenna in the chamber, cables included.",
  Loading: 'Which absorbers are in the chamber. Each loading has its own calibration.',
  MCS: 'Modulation and coding scheme, 0 to 28. A higher one is faster and needs more power.',
  Channel: 'The low, middle or high channel of the band, or a downlink channel number (EARFCN).',
};

export type GlossaryTerm = keyof typeof GLOSSARY;

/** The longest term that a label begins with. */
export const termIn = (label: string): GlossaryTerm | undefined =>
  (Object.keys(GLOSSARY) as GlossaryTerm[])
    .filter((term) => label.startsWith(term))
    .sort((a, b) => b.length - a.length)[0];
