import type { ChannelPorts, RadioEvent, Transmission } from 'pirene/module';

/** Who hears each sender's present transmission. They and their powers are fixed when it begins. */
export class Audiences {
  private readonly bySender = new Map<number, number[]>();
  private readonly spare: number[][] = [];

  constructor(private readonly ports: Pick<ChannelPorts, 'toRadio'>) {}

  /** The list to pass to `deliver`. */
  open({ sender }: Transmission): number[] {
    const audience = this.bySender.get(sender) ?? this.spare.pop() ?? [];
    this.bySender.set(sender, audience);
    return audience;
  }

  deliver(audience: number[], receiver: number, transmission: Transmission, power: number): void {
    audience.push(receiver);
    this.ports.toRadio(receiver, { type: 'signal.begin', transmission, power });
  }

  /** As in Castalia, the end reaches the receivers in the opposite order to the begin. */
  close(transmission: Transmission): void {
    const audience = this.open(transmission);
    const end: RadioEvent = { type: 'signal.end', transmission };
    for (let receiver = audience.pop(); receiver !== undefined; receiver = audience.pop()) {
      this.ports.toRadio(receiver, end);
    }
    this.bySender.delete(transmission.sender);
    this.spare.push(audience);
  }
}
