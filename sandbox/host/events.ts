import { localAddress } from "../grid/area";
import type { Book } from "../grid/book";
import { watchChanges } from "../grid/changes";

/** Category, type, target and a JSON body. */
export type Message = [number, number, string, string];

const EVENT_CATEGORY = 65536;
const WHOLE_WORKBOOK = "Workbook";

enum EventType {
  SheetChanged = 10,
  SheetActivated = 11,
  SheetAdded = 13,
  SelectionChanged = 14,
  SheetDeleted = 15,
  TableChanged = 101,
}

/** What Excel tells the add-in unasked. */
export class Events {
  private deliver?: (messages: Message[]) => void;
  private waiting: Message[] = [];

  constructor(book: Book) {
    const { api } = book;
    watchChanges(book, ({ type, area }) => {
      const worksheetId = area.sheet.getSheetId();
      const details = { changeType: type, address: localAddress(area), shiftDirection: "None" };
      this.raise(EventType.SheetChanged, worksheetId, details);
      for (const { id } of book.tables.touching(area)) {
        this.raise(EventType.TableChanged, worksheetId, { ...details, tableId: id }, id);
      }
      if (book.automated) book.forgetUndo();
    });
    api.addEvent(api.Event.SheetCreated, ({ worksheet }) => this.raise(EventType.SheetAdded, worksheet.getSheetId()));
    api.addEvent(api.Event.SheetDeleted, ({ sheetId }) => this.raise(EventType.SheetDeleted, sheetId));
    api.addEvent(api.Event.ActiveSheetChanged, ({ activeSheet }) =>
      this.raise(EventType.SheetActivated, activeSheet.getSheetId()),
    );
    api.addEvent(api.Event.SelectionChanged, ({ worksheet }) =>
      this.raise(EventType.SelectionChanged, worksheet.getSheetId(), { address: localAddress(book.selection()) }),
    );
  }

  connect(deliver: (messages: Message[]) => void): void {
    this.deliver = deliver;
  }

  /** Messages sent together arrive together, after the work that caused them. */
  send(message: Message): void {
    if (this.waiting.push(message) > 1) return;
    setTimeout(() => {
      const messages = this.waiting;
      this.waiting = [];
      this.deliver?.(messages);
    });
  }

  private raise(type: EventType, worksheetId: string, details: object = {}, target = worksheetId): void {
    const body = JSON.stringify({ source: "Local", worksheetId, ...details });
    for (const listener of [target, WHOLE_WORKBOOK]) this.send([EVENT_CATEGORY, type, listener, body]);
  }
}
