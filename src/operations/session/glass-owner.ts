import { readFileSync } from 'node:fs';
import { writeAtomically } from '../../support/output.js';

/**
 * Which panel id last refreshed the glass on a connection. During a bring-up one glass is drawn on under several
 * ids, each with its own state, and only the last of them knows what it shows.
 */
export class GlassOwner {
  constructor(
    private readonly path: string,
    private readonly id: string,
  ) {}

  isAnother(): boolean {
    const owner = this.read();
    return owner !== undefined && owner !== this.id;
  }

  claim(): void {
    if (this.read() !== this.id) writeAtomically(this.path, this.id);
  }

  private read(): string | undefined {
    try {
      return readFileSync(this.path, 'utf8');
    } catch {
      return undefined;
    }
  }
}
