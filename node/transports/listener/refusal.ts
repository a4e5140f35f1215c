/** A request that the listener answers itself, with this status and message. */
export class Refusal extends Error {
  declare status: number;

  constructor(status: number, message: string) {
    super(`Morgana: ${message}`);
    this.status = status;
  }
}
