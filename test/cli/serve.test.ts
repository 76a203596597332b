// Nothing here touches a trust store: the installer is a mock, or runs with no programs on its path.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { get } from "node:https";
import { type AddressInfo, createServer } from "node:net";
import { homedir } from "node:os";
import { dirname } from "node:path";
import { PassThrough } from "node:stream";
import { text } from "node:stream/consumers";
import { ensureCertificatesAreInstalled, generateCertificates, verifyCertificates } from "office-addin-dev-certs";
import { askAtTerminal } from "../../src/cli/addin/ask";
import { developerCertificate } from "../../src/cli/addin/certificate";
import { BUILT, workspace } from "./run";

const { at } = workspace();
jest.mock("node:os", () => ({ ...jest.requireActual("node:os"), homedir: jest.fn(() => "nowhere") }));
jest.mock("office-addin-dev-certs", () => ({
  generateCertificates: jest.requireActual("office-addin-dev-certs").generateCertificates,
  verifyCertificates: jest.fn(),
  ensureCertificatesAreInstalled: jest.fn(),
}));

const pair = (cert: string, key = cert) => ["--cert", at(cert, "localhost.crt"), "--key", at(key, "localhost.key")];
const options = (home: string) => ({ cwd: at(), env: { HOME: at(home), USERPROFILE: at(home), PATH: at("none") } });
const children: ChildProcess[] = [];

beforeAll(async () => {
  const quiet = jest.spyOn(console, "log").mockImplementation();
  const make = (name: string, days: number, host: string) =>
    generateCertificates(at(name, "ca.crt"), at(name, "localhost.crt"), at(name, "localhost.key"), days, [host]);
  await Promise.all([make("good", 1, "localhost"), make("old", -1, "localhost"), make("other", 1, "other.test")]);
  quiet.mockRestore();
});
afterEach(() => Promise.all(children.splice(0).map((child) => child.kill() && once(child, "exit"))));

async function start(home: string, port = "0") {
  const child = spawn(process.execPath, [BUILT, "serve", "--port", port, "--json", ...pair("good")], options(home));
  children.push(child);
  const [line] = await once(child.stdout, "data");
  return { child, ...JSON.parse(line) };
}

async function fetchFrom(url: string) {
  const [response] = await once(get(url, { ca: readFileSync(at("good", "ca.crt")), agent: false }), "response");
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

const refusal = (...args: string[]) =>
  spawnSync(process.execPath, [BUILT, "serve", ...args], { ...options("bare"), encoding: "utf8", timeout: 60_000 });

test("serve gives the add-in over HTTPS, with a manifest and help links for its port", async () => {
  const { url, manifest } = await start("home");
  expect(manifest).toBe(at("home", ".greensolve", `localhost-${new URL(url).port}`, "manifest.xml"));
  const urls = readFileSync(manifest, "utf8").match(/https:[^"]+/g);
  expect(urls).toContain(`${url}taskpane.html`);
  expect(urls.filter((one) => !one.startsWith(url))).toEqual([]);
  for (const one of [...urls, url, `${url}taskpane.html?_host_Info=Excel`])
    expect((await fetchFrom(one)).status).toBe(200);
  const functions = await fetchFrom(`${url}functions.json`);
  expect(functions.headers).toMatchObject({ "access-control-allow-origin": "*", "content-type": "application/json" });
  expect(functions.body).toContain(`"${url}help/functions/eoq.html#greeneoq"`);
  expect((await fetchFrom(`${url}assets/icon-32.png`)).headers["cache-control"]).not.toMatch(/no-/);
});

test("the manifest's file is used again, unless the user has changed it", async () => {
  const { url, manifest } = await start("again");
  const restart = async () => {
    const child = children.pop();
    child.kill();
    await once(child, "exit");
    return (await start("again", new URL(url).port)).manifest;
  };
  expect(await restart()).toBe(manifest);
  writeFileSync(manifest, "mine");
  const next = await restart();
  expect(dirname(next)).toBe(`${dirname(manifest)}-2`);
  expect([readFileSync(manifest, "utf8"), readFileSync(next, "utf8")]).toEqual(["mine", expect.stringContaining(url)]);
});

test("with no terminal, nothing is installed or written, and it says what to do", () => {
  mkdirSync(at("bare"), { recursive: true });
  const { status, stderr } = refusal("--port", "0");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/Run this in a terminal.*--cert FILE --key FILE/)]);
  expect([".office-addin-dev-certs", ".greensolve"].filter((name) => existsSync(at("bare", name)))).toEqual([]);
});

test("a port in use is said before any word of certificates", async () => {
  const other = createServer().listen(0, "127.0.0.1");
  await once(other, "listening");
  const { port } = other.address() as AddressInfo;
  const ended = refusal("--port", String(port));
  other.close();
  expect(ended).toMatchObject({ status: 2, stderr: `Port ${port} is in use. Choose another with --port N.\n` });
});

test.each([
  ["is not a port", ["--port", "70000"]],
  ["Give both --cert FILE and --key FILE", pair("good").slice(0, 2)],
  ["no such file", pair("missing")],
  ["not a certificate", ["--cert", at("good", "localhost.key"), "--key", at("good", "localhost.key")]],
  ["not a private key", ["--cert", at("good", "localhost.crt"), "--key", at("good", "localhost.crt")]],
  ["not the key of", pair("good", "other")],
  ["not for localhost", pair("other")],
  ["expired", pair("old")],
])("bad input: %s", (message, args) =>
  expect(refusal("--port", "0", ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) }),
);

describe("Microsoft's certificate", () => {
  const [verify, install] = [jest.mocked(verifyCertificates), jest.mocked(ensureCertificatesAreInstalled)];

  /** What the terminal shows, and how it ends, when these keys answer the question. */
  async function answering(keys: string) {
    const [input, output] = [0, 1].map(() => Object.assign(new PassThrough(), { isTTY: true }));
    const ending = developerCertificate(askAtTerminal(input as never, output as never)).catch((error) => error.message);
    input.write(keys);
    return { ending: await ending, shown: String(output.read() ?? "") };
  }

  beforeEach(() => {
    jest.mocked(homedir).mockReturnValue(at("mocked"));
    // The files are there, as they are when a certificate is due for renewal.
    cpSync(at("good"), at("mocked", ".office-addin-dev-certs"), { recursive: true });
    verify.mockReset().mockReturnValue(false);
    install.mockReset().mockResolvedValue();
  });
  const good = () => ({ cert: readFileSync(at("good", "localhost.crt")), key: expect.anything() });

  test("is used without a question or the installer while it is trusted", async () => {
    verify.mockReturnValue(true);
    expect(await answering("")).toEqual({ ending: good(), shown: "" });
    expect(install).not.toHaveBeenCalled();
  });

  test.each(["n\r", "\r", "yesterday\r", "\x03", "\x04"])("is not installed on %j", async (keys) => {
    const { ending, shown } = await answering(keys);
    expect(shown).toMatch(/Developer CA for Microsoft Office Add-ins[^]*30 days[^]*Install it\? \[y\/N\]/);
    expect(ending).toMatch(/^Nothing was installed.*--cert/);
    expect(install).not.toHaveBeenCalled();
  });

  test("is installed on a yes", async () => {
    expect((await answering("Yes\r")).ending).toEqual(good());
    expect(install).toHaveBeenCalledTimes(1);
  });

  test("gives the installer's reason when it fails", async () => {
    install.mockRejectedValue(new Error("Unable to install the CA certificate."));
    expect((await answering("y\r")).ending).toMatch(/^Unable to install the CA certificate.\n.*--cert/);
  });
});
