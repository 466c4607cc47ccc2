import type { Transport } from '../../bus/transport.js';
import type { VirtualTransport } from '../../bus/transports/virtual.js';

type VirtualPanel = Pick<VirtualTransport, 'glass' | 'setProgrammingVoltage'>;

/** What only the virtual transport has: glass that can be seen, and a stand-in for the person at the bench. */
export function virtualPanelOf(transport: Transport | undefined): VirtualPanel | undefined {
  return transport?.name === 'virtual' ? (transport as Transport & VirtualPanel) : undefined;
}
