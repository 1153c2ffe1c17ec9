import { contextBridge, ipcRenderer } from 'electron';
import type { Carrier, WorkstationEvent } from '../shared/api/api';
import { CALL_CHANNEL, EVENT_CHANNEL, SAVE_CHANNEL } from './ipc-channels';

const carrier: Carrier = {
  call: (name, input) => ipcRenderer.invoke(CALL_CHANNEL, name, input),
  save: (file) => ipcRenderer.invoke(SAVE_CHANNEL, file),
  listen: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_sender, event: WorkstationEvent) => listener(event)),
};

contextBridge.exposeInMainWorld('stirbench', carrier);
