export const CALL_CHANNEL = 'stirbench:call';
export const EVENT_CHANNEL = 'stirbench:event';
export const SAVE_CHANNEL = 'stirbench:save';
