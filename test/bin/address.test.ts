import { relocated, siteAddress } from "../../bin/address";

test.each([
  ["https://Example.com", "https://example.com/"],
  ["https://example.com:8443/a/b/", "https://example.com:8443/a/b/"],
  ['https://example.com/R&D "tools"', "https://example.com/R%26D%20%22tools%22/"],
])("%s is the address %s", (typed, address) => expect(siteAddress(typed)).toBe(address));

test.each(["", "example.com", "http://example.com", "https://example.com/?a=1", "https://me@example.com"])(
  "%j is refused",
  (typed) => expect(() => siteAddress(typed)).toThrow(/^--url must be/),
);

test("only the manifest and the metadata move, and the address goes in as it is", () => {
  const text = "https://localhost:3000/a https://localhost:3000/b";
  expect(relocated("manifest.xml", text, "https://example.com/$$/")).toBe(
    "https://example.com/$$/a https://example.com/$$/b",
  );
  expect(relocated("functions.js", text, "https://example.com/")).toBe(text);
});
