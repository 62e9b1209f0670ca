/** A text that lasts as long as the tab, through reloads. With storage blocked, it lasts as long as the page. */
export class TabMemory {
  private text: string | undefined;

  constructor(private readonly key: string) {
    try {
      this.text = sessionStorage.getItem(key) ?? undefined;
    } catch {
      this.text = undefined;
    }
  }

  get(): string | undefined {
    return this.text;
  }

  set(text: string): void {
    this.text = text;
    try {
      sessionStorage.setItem(this.key, text);
    } catch {
      // The copy in memory serves.
    }
  }
}
