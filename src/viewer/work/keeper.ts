import { forget, save, type Saved, savedWorks } from "./saved.ts";
import type { Session } from "./session.ts";

/** A pan sends a change for each frame. */
const PAUSE_MS = 250;

/** Saves each good picture of a session, so that a reload comes back to it. */
export class Keeper {
  /** The saved works, newest first. */
  works: Saved[] = [];
  readonly #session: Session;
  #last = "";
  #hasWarned = false;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(session: Session) {
    this.#session = session;
    const keepIfTouched = (): unknown => session.touched && this.keep();
    let shown = session.stage.drawn;
    session.addEventListener("change", () => {
      clearTimeout(this.#timer);
      if (shown === session.stage.drawn) this.#timer = setTimeout(keepIfTouched, PAUSE_MS);
      else keepIfTouched();
      shown = session.stage.drawn;
    });
    session.stage.element.addEventListener("view-change", () => (session.touched = true));
    document.addEventListener("visibilitychange", keepIfTouched);
  }

  /** The work that this tab showed before a reload, else the newest. */
  async latest(): Promise<Saved | undefined> {
    this.works = await savedWorks();
    return this.works.find(({ id }) => id === history.state?.work) ?? this.works[0];
  }

  async keep(): Promise<void> {
    const session = this.#session;
    const [work, figure] = [session.stage.drawn?.work, session.stage.linked()];
    // While another work fails to draw, the element's view is no longer that of its picture.
    if (!work || !figure || work !== session.work) return;
    const state = JSON.stringify([work.id, figure]);
    if (state === this.#last) return;
    this.#last = state;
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

  async #list(): Promise<void> {
    this.works = await savedWorks();
    this.#session.changed();
  }
}
