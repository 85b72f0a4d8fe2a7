import { toFailure } from "../../src-main/api/drawing.ts";

const PLAIN_NOTICE_MS = 6000;
const MOST_NOTICES = 3;

export interface Notice {
  text: string;
  details?: string[];
  bad?: boolean;
  undo?: () => Promise<unknown>;
}

/** Word of things that leave no trace on the screen, such as a saved file or a deleted run. */
class Notices {
  list = $state.raw<Notice[]>([]);

  /** A notice with something to read or do stays until it is dismissed. */
  show(notice: Notice): void {
    this.list = [...this.list, notice].slice(-MOST_NOTICES);
    if (!notice.bad && !notice.undo && !notice.details?.length) setTimeout(() => this.dismiss(notice), PLAIN_NOTICE_MS);
  }

  dismiss(notice: Notice): void {
    this.list = this.list.filter((other) => other !== notice);
  }

  /** For work that has no place of its own on the screen to fail in. */
  report(work: Promise<unknown>): void {
    work.catch((error: unknown) => {
      const { reason, message } = toFailure(error);
      if (reason !== "cancelled") this.show({ text: message, bad: true });
    });
  }
}

export const notices = new Notices();
