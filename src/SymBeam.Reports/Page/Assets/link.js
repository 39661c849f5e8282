import { keepIn, recallFrom } from './storage.js';

const mostBytes = 1 << 20;
const longestAddress = 100_000;
const tooLarge = "it holds more than the page's limit of 1 MB";

/** As `#tool=DATA`, where the data is JSON, deflated, in base64url. Null if that is too long for an address. */
async function pack(tool, content) {
  const json = new Blob([JSON.stringify(content)]);
  const packed = new Response(json.stream().pipeThrough(new CompressionStream('deflate-raw')));
  const bytes = new Uint8Array(await packed.arrayBuffer());
  if (json.size > mostBytes || bytes.length * 4 / 3 > longestAddress) return null;
  const data = btoa(Array.from(bytes, byte => String.fromCharCode(byte)).join(''));
  return `#${tool}=${data.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** Stops at the limit, however much more a small link would unpack to. */
async function inflate(data) {
  const bytes = Uint8Array.from(atob(data.replaceAll('-', '+').replaceAll('_', '/')), letter => letter.charCodeAt(0));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate-raw')).getReader();
  const chunks = [];
  for (let size = 0, next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > mostBytes) {
      await reader.cancel();
      throw new RangeError(tooLarge);
    }
    chunks.push(next.value);
  }
  return new Blob(chunks).text();
}

async function unpack(data) {
  if (data.length > 2 * mostBytes) throw new Error(tooLarge);
  try {
    return Object(JSON.parse(await inflate(data)));
  } catch (failure) {
    throw new Error(failure.message === tooLarge ? tooLarge : 'it is damaged or cut short; ask for it again, whole');
  }
}

/** A link's content is anyone's. Only the fields of the pattern are taken, each only if it is of the same type. */
export function conforming(content, pattern) {
  const field = ([name, usual]) => [name, typeof content[name] === typeof usual ? content[name] : usual];
  return Object.fromEntries(Object.entries(pattern).map(field));
}

/** Keeps what is on the page in its address, after the `#`, which a browser sends to no server. */
export class Address {
  #timer = null;
  #writings = 0;
  #isReload = performance.getEntriesByType('navigation')[0]?.type === 'reload';

  /** @param shown Gives the name of the tool in use, and what a link to it holds. */
  constructor(shown) {
    this.shown = shown;
  }

  /** The tool and content of an address that this tab did not write itself; otherwise null. */
  async read(tools) {
    const [, tool, data] = location.hash.match(/^#(\w+)=(.*)$/) ?? [];
    const own = recallFrom('sessionStorage', 'symbeam.address');

    // A reload keeps the address that it set out with, though the page may have written a newer one since.
    const isOwn = location.hash === own || (this.#isReload && own !== null);
    this.#isReload = false;
    if (!tools.includes(tool) || isOwn) return null;
    clearTimeout(this.#timer);
    this.#writings++;
    const content = await unpack(data);

    // The address is this tab's own at once, so that a quick reload does not open the link over later changes.
    keepIn('sessionStorage', 'symbeam.address', `#${tool}=${data}`);
    return { tool, content };
  }

  soon() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.write(), 400);
  }

  /** Whether it fits. If not, the address holds nothing, rather than something older. */
  async write() {
    clearTimeout(this.#timer);
    const mine = ++this.#writings;
    const hash = await pack(...this.shown());
    if (mine === this.#writings) {
      keepIn('sessionStorage', 'symbeam.address', hash);
      history.replaceState(null, '', hash ?? location.pathname + location.search);
    }
    return hash !== null;
  }
}
