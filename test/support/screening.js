export const FLAT_SCREENING = { device: 'ideal', loading: 'heavy' };

/** 1x1 in flat fading, with the limit this far over the true TIS, which is -89 dBm in Table 4 of the paper. */
export const screeningPlan = (marginDb) => ({
  methods: ['fast'],
  antennas: ['1x1'],
  bandwidthsMhz: [5],
  stopAtVerdict: true,
  limits: [{ maxTisDbm: -89 + marginDb }],
});
