export const CALIBRATION_CALLS = {};
