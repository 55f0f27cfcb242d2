const TOKEN = /eyJ[\w-]+\.[\w-]+\.[\w-]+|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/g;

/** The ids and tokens of the recordings, and what stands for each on the practice server. */
export class Aliases {
  private readonly known = new Map<string, string>();

  learn(recorded: unknown, actual: unknown): void {
    if (typeof recorded !== 'string' || typeof actual !== 'string' || recorded.match(TOKEN)?.[0] !== recorded) return;
    if (!this.known.has(recorded)) this.known.set(recorded, actual);
  }

  has(recorded: string): boolean {
    return this.known.has(recorded);
  }

  translate(text: string): string {
    return text.replace(TOKEN, (token) => this.known.get(token) ?? token);
  }
}
