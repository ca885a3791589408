// Runs in the page before office.js and plays Excel's part, so that the real office.js starts and calls our functions.
// The protocol is office.js's private one, which is why its version is pinned. Tests use it as `window.excel`.
(() => {
  const { metadata, blank = null, hidden = false, settings = {} } = window.excelOptions;
  const EVENTS = 33;
  const TRACE = 5;
  const [CALL, CANCEL, VISIBILITY] = [1000, 1001, 65539];
  const [FUNCTION_MESSAGE, EVENT_MESSAGE] = [1, 65536];
  const ERROR_CODES = { 1: "#N/A", 5: "#DIV/0!", 6: "#NUM!", 7: "#VALUE!", 8: "#NULL!" };

  // office.js keeps a copy of the settings for the session. Without it, a reload is like opening the file again.
  for (const key of Object.keys(sessionStorage))
    if (key.endsWith("CachedSessionSettings")) sessionStorage.removeItem(key);

  const hostArray = (items) => ({ toArray: () => items, dimensions: () => 1 });
  const declared = new Map(metadata.functions.map((entry) => [entry.id, entry]));
  const waiting = new Map();
  const cells = new Map();
  let deliver;
  let lastId = 0;
  let markReady;

  /** A range as Excel sends it. In a test, null is a blank cell and `{ error: "#N/A" }` an error cell. */
  function toRange(argument) {
    if (argument === null || argument === undefined) return null;
    const toCell = (cell) => (cell?.error ? { type: "CustomFunctionError", code: cell.error } : (cell ?? blank));
    return (Array.isArray(argument) ? argument : [[argument]]).map((row) => row.map(toCell));
  }

  function send(category, type, messages, target = "") {
    deliver(EVENTS, hostArray(messages.map((message) => [category, type, target, JSON.stringify(message), ""])));
  }

  function receive([id, ok, value, code]) {
    const toCell = (cell) => (cell?.code ? { error: cell.code, message: cell.message } : cell);
    const failure = { error: ERROR_CODES[code] ?? `unexplained failure ${code}`, message: value };
    waiting.get(id)?.(ok ? value.map((row) => row.map(toCell)) : failure);
    waiting.delete(id);
  }

  function enterAll(formulas) {
    const calls = excel.start(formulas);
    formulas.forEach((formula, index) => cells.set(formula.address, { formula, ...calls[index] }));
  }

  function recalculate() {
    const entered = [...cells.values()];
    excel.cancel(entered.map(({ id }) => id).filter((id) => waiting.has(id)));
    enterAll(entered.map(({ formula }) => formula));
  }

  const excel = (window.excel = {
    /** Resolves when office.js has said that it takes calls. */
    ready: new Promise((resolve) => (markReady = resolve)),
    /** The type of each recalculation asked for. */
    calculations: [],
    savesFail: false,
    /** A hook that answers Excel.run: it is given `{ Actions, ObjectPaths }` and returns `{ Results }` or `{ Error }`. */
    answerRequest: () => undefined,

    /** Sends `{ name, args, address }` calls in one message. A result is rows, or `{ error, message }`. */
    start(calls) {
      const messages = calls.map(({ name, args, address }) => {
        const { parameters, options = {} } = declared.get(name);
        const flags = (options.cancelable ? 1 : 0) | (metadata.allowErrorForDataTypeAny ? 4 : 0);
        const ranges = parameters.map((_, index) => toRange(args[index]));
        return [++lastId, name, ranges, options.requiresAddress ? (address ?? "Sheet1!A1") : null, flags];
      });
      const started = messages.map(([id]) => ({ id, result: new Promise((resolve) => waiting.set(id, resolve)) }));
      send(FUNCTION_MESSAGE, CALL, messages);
      return started;
    },
    call: (name, ...args) => excel.start([{ name, args }])[0].result,
    cancel(ids) {
      const messages = ids.map((invocationId) => ({ invocationId }));
      send(FUNCTION_MESSAGE, CANCEL, messages);
    },
    /** How many calls have had no answer. Their cells would show #BUSY!. */
    busy: () => waiting.size,

    /** Puts a call in a cell, where a full recalculation runs it again. */
    enter: (address, name, ...args) => enterAll([{ address, name, args }]),
    async read(address) {
      const cell = cells.get(address);
      const result = await cell.result;
      return cells.get(address) === cell ? result : excel.read(address);
    },

    /** Raises an event of the Excel API. */
    raise: (type, args, target) => send(EVENT_MESSAGE, type, [args], target),
    showPane: () => excel.raise(VISIBILITY, { visibility: "Visible" }),

    /** The add-in's settings as the workbook's file holds them. They survive a reload of the page. */
    savedSettings: () => JSON.parse(sessionStorage.getItem("workbook")) ?? settings,
    saveSettings: (values) => sessionStorage.setItem("workbook", JSON.stringify(values)),
  });

  async function execute(request) {
    for (const { Name, ArgumentInfo } of request.Actions) {
      if (Name === "_SetOsfControlContainerReadyForCustomFunctions") markReady();
      if (Name === "SetInvocationArrayResults") ArgumentInfo.Arguments[0].forEach(receive);
      if (Name !== "Calculate") continue;
      excel.calculations.push(ArgumentInfo.Arguments[0]);
      if (ArgumentInfo.Arguments[0] === "Full") setTimeout(recalculate);
    }
    const isRuntimeOwn = request.Actions.some(({ Name }) => /CustomFunctions|^SetInvocation/.test(Name));
    // office.js adds an event handler only when the trace mark that it left for it comes back.
    const TraceIds = request.Actions.filter(({ ActionType }) => ActionType === TRACE).map(({ Id }) => Id);
    const { Results = [], ...reply } = (isRuntimeOwn ? undefined : await excel.answerRequest(request)) ?? {};
    return { ...reply, TraceIds, Results: [...Results, ...TraceIds.map((ActionId) => ({ ActionId, Value: null }))] };
  }

  const workbookSettings = {
    Read(keys, values) {
      for (const [key, value] of Object.entries(excel.savedSettings())) {
        keys.push(key);
        values.push(JSON.stringify(value));
      }
    },
    Write(keys, values) {
      if (excel.savesFail) throw new Error("The workbook is read-only.");
      excel.saveSettings(Object.fromEntries(keys.map((key, index) => [key, JSON.parse(values[index])])));
    },
  };

  const context = {
    GetAppType: () => 1,
    GetSolutionRef: () => "orthant",
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetHostFullVersion: () => "16.0.19000.0",
    GetAppUILocale: () => "en-US",
    GetAppDataLocale: () => "en-US",
    GetDocUrl: () => "",
    GetAppCapabilities: () => 0,
    GetActivationMode: () => 2,
    GetControlIntegrationLevel: () => 0,
    GetSolutionToken: () => "",
    GetInitialDisplayMode: () => (hidden ? 1 : 2),
    GetOfficeThemeInfo: () =>
      JSON.stringify({ bodyBackgroundColor: matchMedia("(prefers-color-scheme: dark)").matches ? 0x262626 : 0xffffff }),
    GetSettings: () => workbookSettings,
    GetSupportedMatrix: () =>
      JSON.stringify({
        excelapi: "1.12",
        customfunctions: "1.7",
        customfunctionsruntime: "1.4",
        sharedruntime: "1.1",
        settings: "1.1",
      }),
  };

  const external = {
    // The last field says: shared runtime, with custom functions.
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetContext: () => context,
    GetLoggingAllowed: () => false,
    RegisterEvent(id, _target, handler, done) {
      if (id === EVENTS) deliver = handler;
      setTimeout(() => done(hostArray([0])));
    },
    UnregisterEvent: (_id, _target, done) => done(hostArray([0])),
    Execute(_id, args, done) {
      const request = args.flat(3).find((item) => typeof item === "string" && item.includes('"Actions"'));
      // Excel is another process, so none of its work belongs to the task that asked for it.
      setTimeout(async () => {
        const reply = await execute(request ? JSON.parse(request) : { Actions: [] });
        done(hostArray([0, hostArray([200, hostArray([]), JSON.stringify(reply)])]));
      });
    },
  };
  Object.defineProperty(window, "external", { value: external });
})();
