export { mockActionCable } from './plugins/channels/action-cable';
export { mockPhoenix } from './plugins/channels/phoenix';

export type {
  ActionCable,
  ActionCableOptions,
  CableChannel,
} from './plugins/channels/action-cable';
export type { CableSubscription } from './plugins/channels/cable-subscription';
export type { Phoenix, PhoenixChannel, PhoenixOptions } from './plugins/channels/phoenix';
export type { PhoenixSubscription } from './plugins/channels/phoenix-subscription';
