import type { SimulatedPanel } from '../simulator/simulated-panel.js';
import { chipsOf, type Target, type TraceEvent } from './step.js';

/** Sends one whole command to a simulated panel. */
export function sendCommand(simulated: SimulatedPanel, target: Target, cmd: number, data: Uint8Array): void {
  const chips = chipsOf(target);
  simulated.command(chips, cmd);
  simulated.data(chips, data);
  simulated.endCommand();
}

/** Does to a simulated panel what one line of a trace did to a real one. */
export function replay(simulated: SimulatedPanel, event: TraceEvent): void {
  switch (event.op) {
    case 'reset':
      simulated.reset();
      break;
    case 'cmd':
      sendCommand(simulated, event.chip, event.cmd, event.data);
      break;
    case 'read':
      if (!event.answerOnly) simulated.command([event.chip], event.cmd);
      simulated.read(event.chip, event.data.length);
      break;
    case 'wait':
      simulated.settle();
      break;
    case 'delay':
      simulated.advance(event.ms);
  }
}
