export { mockActionCable } from './channels/action-cable';
export { mockPhoenix } from './channels/phoenix';

export type { ActionCable, ActionCableOptions, CableChannel } from './channels/action-cable';
export type { CableSubscription } from './channels/cable-subscription';
export type { Phoenix, PhoenixChannel, PhoenixOptions } from './channels/phoenix';
export type { PhoenixSubscription } from './channels/phoenix-subscription';
