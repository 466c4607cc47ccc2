import type { Transport } from '../../bus/transport.js';
import type { VirtualTransport } from '../../bus/transports/virtual.js';

/** The transport, if it is the virtual one, whose glass can be seen and whose bench has no person at it. */
export function virtualPanelOf(transport: Transport | undefined): VirtualTransport | undefined {
  return transport?.name === 'virtual' ? (transport as VirtualTransport) : undefined;
}
