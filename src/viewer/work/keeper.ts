import { forget, save, type Saved, savedWorks } from "./saved.ts";
import type { Session } from "./session.ts";

/** A pan sends an event for each frame. */
const PAUSE_MS = 250;

/** Saves each good picture of a session, so that a reload comes back to it. */
export class Keeper {
  /** The saved works, newest first. */
  works: Saved[] = [];
  readonly #session: Session;
  #last?: string;
  #hasWarned = false;

  constructor(session: Session) {
    this.#session = session;
  }

  /** The work that this tab showed before a reload, else the newest. */
  async latest(): Promise<Saved | undefined> {
    this.works = await savedWorks();
    return this.works.find(({ id }) => id === history.state?.work) ?? this.works[0];
  }

  /** Saves from the next change on. Until then the page's address says what it shows. */
  begin(): void {
    const session = this.#session;
    this.#last = this.#state();
    if (this.works.some(({ id }) => id === session.work.id)) history.replaceState({ work: session.work.id }, "");
    const keepIfChanged = (): unknown => this.#state() === this.#last || this.keep();
    let timer: ReturnType<typeof setTimeout>;
    session.addEventListener("view", () => {
      clearTimeout(timer);
      timer = setTimeout(keepIfChanged, PAUSE_MS);
    });
    session.addEventListener("change", () => session.busy || keepIfChanged());
    document.addEventListener("visibilitychange", keepIfChanged);
  }

  async keep(): Promise<void> {
    const session = this.#session;
    const [work, figure] = [session.stage.drawn?.work, session.stage.linked()];
    if (!work || !figure) return;
    this.#last = this.#state();
    // A link in the address would open again in place of the work.
    history.replaceState({ work: work.id }, "", location.pathname);
    try {
      await save(work, figure);
      await this.#list();
    } catch {
      if (this.#hasWarned) return;
      this.#hasWarned = true;
      session.fail("This browser would not store your work, so a reload may lose it. Keep a share link or the spec.");
    }
  }

  async forget(id: string): Promise<void> {
    await forget(id);
    await this.#list();
  }

  #state(): string {
    const { drawn, element } = this.#session.stage;
    return JSON.stringify(drawn && [drawn.work.id, drawn.work.spec, element.view]);
  }

  async #list(): Promise<void> {
    this.works = await savedWorks();
    this.#session.changed();
  }
}
