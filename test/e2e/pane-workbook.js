// Runs in the page after the host, and answers Excel.run from a small model of a workbook: `window.book`.
// It knows only the part of Excel's API that the pane uses, and fails on anything else. It calculates nothing.
(() => {
  const [INSTANTIATE, QUERY, METHOD, SET_PROPERTY] = [1, 2, 3, 4];
  const [GLOBAL, SERVICE, PROPERTY, INDEXER, REFERENCE] = [1, 2, 4, 5, 6];
  const LAST_ROW = 1_048_575;

  /** `sheets[name][address]` is `{ value, formula?, spill?, ...formats }`. A sheet's own name is keyed as Sheet!name. */
  const book = (window.book = { sheets: { Sheet1: {} }, names: {}, sheet: "Sheet1", selection: "A1" });
  const kept = [];

  const letter = (column) => String.fromCharCode(65 + column);
  const cellName = (row, column) => letter(column) + (row + 1);

  function cornersOf(address) {
    const [from, to = from] = address.replaceAll("$", "").split(":");
    const rowOf = (cell, whole) => (cell.length > 1 ? cell.slice(1) - 1 : whole);
    return [rowOf(from, 0), from.charCodeAt(0) - 65, rowOf(to, LAST_ROW), to.charCodeAt(0) - 65];
  }

  /** What Excel makes of something typed. */
  function typed(entry) {
    if (typeof entry !== "string" || entry === "") return { value: entry, formula: undefined };
    if (entry.startsWith("'")) return { value: entry.slice(1), formula: undefined };
    return /^[=+-]/.test(entry) ? { formula: entry, value: "#BUSY!" } : { value: entry, formula: undefined };
  }

  function typeOf(value) {
    if (value === "") return "Empty";
    return typeof value === "number" ? "Double" : value.startsWith("#") ? "Error" : "String";
  }

  function bounding(sheet, corners) {
    const of = (pick, index) => pick(...corners.map((each) => each[index]));
    return range(sheet, [of(Math.min, 0), of(Math.min, 1), of(Math.max, 2), of(Math.max, 3)]);
  }

  function range(sheet, corners) {
    const [top, left, bottom, right] = corners;
    const cells = book.sheets[sheet];
    const [RowCount, ColumnCount] = [bottom - top + 1, right - left + 1];
    const map = (visit) =>
      Array.from({ length: RowCount }, (_, i) =>
        Array.from({ length: ColumnCount }, (_, j) => visit(cellName(top + i, left + j), i, j)),
      );
    const holds = (address) => cornersOf(address).every((at, i) => at >= corners[i % 2] && at <= corners[2 + (i % 2)]);
    const formats = new Proxy(
      {},
      { set: (_, key, value) => map((at) => (cells[at] = { value: "", ...cells[at], [key]: value })) },
    );
    const first = cellName(top, left);
    const self = {
      corners,
      RowCount,
      ColumnCount,
      _ReferenceId: String(kept.length),
      Address: `${/\W/.test(sheet) ? `'${sheet}'` : sheet}!${first}${RowCount * ColumnCount > 1 ? `:${cellName(bottom, right)}` : ""}`,
      Worksheet: worksheet(sheet),
      Format: {
        Font: formats,
        set ColumnWidth(points) {
          formats.ColumnWidth = points;
        },
      },
      get Values() {
        return map((at) => cells[at]?.value ?? "");
      },
      get ValueTypes() {
        return self.Values.map((row) => row.map(typeOf));
      },
      get Formulas() {
        return map((at) => cells[at]?.formula ?? cells[at]?.value ?? "");
      },
      set Formulas(entries) {
        if (entries.length !== RowCount || entries.some((row) => row.length !== ColumnCount))
          throw new Error("Wrong size.");
        map((at, i, j) => (cells[at] = { ...cells[at], ...typed(entries[i][j]) }));
      },
      set NumberFormat([[format]]) {
        formats.NumberFormat = format;
      },
      GetCell: (i, j) => range(sheet, [top + i, left + j, top + i, left + j]),
      GetBoundingRect: (other) => bounding(sheet, [corners, other.corners]),
      GetSpillingToRange: () => range(sheet, cornersOf(cells[first].spill)),
      GetSpillParentOrNullObject() {
        const covers = (at) => cells[at].spill && range(sheet, cornersOf(cells[at].spill)).holds(first);
        const parent = Object.keys(cells).find(covers);
        return parent ? range(sheet, cornersOf(parent)) : null;
      },
      GetUsedRangeOrNullObject() {
        const used = Object.keys(cells).filter(holds).map(cornersOf);
        return used.length > 0 ? bounding(sheet, used) : null;
      },
      holds,
      _KeepReference() {},
    };
    kept.push(self);
    return self;
  }

  function names(prefix) {
    return {
      GetItemOrNullObject: (name) => (prefix + name in book.names ? { Formula: book.names[prefix + name] } : null),
    };
  }

  function worksheet(name) {
    if (!book.sheets[name]) throw new Error("The requested resource doesn't exist.");
    return {
      Id: name,
      Name: name,
      Names: names(`${name}!`),
      Activate: () => void (book.sheet = name),
      GetRange: (address) => range(name, cornersOf(address)),
      GetCell: (row, column) => range(name, [row, column, row, column]),
      GetRangeByIndexes: (top, left, height, width) => range(name, [top, left, top + height - 1, left + width - 1]),
    };
  }

  const workbook = {
    Names: names(""),
    Application: { Calculate() {} },
    Worksheets: {
      GetItem: worksheet,
      items: () => Object.keys(book.sheets).map((name) => ({ Id: name, Name: name })),
      Add(name) {
        if (book.sheets[name]) throw new Error("A resource with the same name or identifier already exists.");
        book.sheets[name] = {};
        return worksheet(name);
      },
    },
    GetSelectedRange: () => range(book.sheet, cornersOf(book.selection)),
    GetActiveCell: () => workbook.GetSelectedRange().GetCell(0, 0),
    _RemoveReference() {},
  };

  function answer({ Actions, ObjectPaths }) {
    const made = new Map();
    const argumentsOf = ({ Arguments = [], ReferencedObjectPathIds = [] } = {}) =>
      Arguments.map((value, i) => (ReferencedObjectPathIds[i] ? objectAt(ReferencedObjectPathIds[i]) : value));

    function make({ ObjectPathType: type, Name, ParentObjectPathId, ArgumentInfo }) {
      if (type === GLOBAL) return workbook;
      if (type === REFERENCE) return kept[Name];
      const parent = objectAt(ParentObjectPathId);
      return type === PROPERTY
        ? parent[Name]
        : parent[type === INDEXER ? "GetItem" : Name](...argumentsOf(ArgumentInfo));
    }

    function objectAt(id) {
      if (!made.has(id)) made.set(id, make(ObjectPaths[id]));
      return made.get(id);
    }

    function perform({ ActionType: type, Name, ObjectPathId, ArgumentInfo, QueryInfo }) {
      const object = objectAt(ObjectPathId);
      if (object === null) return null;
      if (type === INSTANTIATE) return { Id: object.Id, _ReferenceId: object._ReferenceId };
      if (type === METHOD) return object[Name](...argumentsOf(ArgumentInfo));
      if (type === SET_PROPERTY) return void ([object[Name]] = argumentsOf(ArgumentInfo));
      if (type !== QUERY) throw new Error(`The model has no action of type ${type}.`);
      if (object.items) return { _Items: object.items() };
      const keys = QueryInfo.Select.map((key) => key[0].toUpperCase() + key.slice(1));
      return Object.fromEntries(keys.map((key) => [key, object[key]]));
    }

    return Actions.filter(({ ObjectPathId }) => ObjectPathId in ObjectPaths).map((action) => ({
      ActionId: action.Id,
      Value: perform(action),
    }));
  }

  window.excel.answerRequest = (request) => {
    // office.js also talks to services of its own, which are no part of the workbook.
    if (Object.values(request.ObjectPaths).some(({ ObjectPathType }) => ObjectPathType === SERVICE)) return undefined;
    try {
      return { Results: answer(request) };
    } catch ({ message }) {
      return { Error: { Code: "GeneralException", Message: message } };
    }
  };
})();
