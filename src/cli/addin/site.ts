// The built add-in, made into a site for any address. Only two files hold an address: every other URL is relative.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { InputError } from "../../tables/notes";

/** Each file's content, by its path in the site. */
export type Site = ReadonlyMap<string, Buffer>;

export const MANIFEST = "manifest.xml";

/** The address in manifest.xml, and so in the build. */
export const BUILT_ADDRESS = "https://localhost:3000/";

const EXAMPLE = "https://example.org/greensolve";

/** Checks the address that someone typed for the site's folder. The result ends in a slash. */
export function siteAddress(typed: string): URL {
  const refuse = (message: string): InputError => new InputError(typed, message);
  if (/^http:/i.test(typed)) throw refuse("Excel needs HTTPS. Give an address that starts with https://.");
  if (!/^https:\/\/[^/]/i.test(typed) || !URL.canParse(typed))
    throw refuse(`This is not a full HTTPS address. Write it like ${EXAMPLE}.`);
  if (/[?#]/.test(typed))
    throw refuse("A site's address has no query or fragment. Remove the ? or #, and what follows.");
  const address = new URL(typed);
  // Not `refuse`, which would print the password.
  if (address.username || address.password)
    throw new InputError(address.host, "Everyone can read the manifest. Remove the user name and password.");
  if (/\.(html?|xml)$/i.test(address.pathname))
    throw refuse("This names a file. Give the address of the folder that will hold the site.");
  address.pathname = `${address.pathname}/`.replace(/\/+/g, "/");
  return address;
}

/** The files of the built add-in in `folder`, as they must be at `address`. */
export function siteAt(address: URL, folder: string): Site {
  if (!statSync(join(folder, MANIFEST), { throwIfNoEntry: false }))
    throw new InputError(folder, "The add-in is not built. Run npm run build.");
  const files = new Map(
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [name.replaceAll(sep, "/"), readFileSync(join(folder, name))]),
  );
  const readdress = (name: string, escaped: string): Site =>
    files.set(name, Buffer.from(String(files.get(name)).split(BUILT_ADDRESS).join(escaped)));
  readdress(MANIFEST, address.href.replaceAll("&", "&amp;").replaceAll('"', "&quot;"));
  readdress("functions.json", JSON.stringify(address.href).slice(1, -1));
  return files;
}
