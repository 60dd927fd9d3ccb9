// The gateway's API, as the signed-in user.

import { address, request, send } from "./http.js";
import { endSession, session } from "./session.js";

const LARGEST_PAGE = 10_000;

async function signed(transport, method, path, options) {
  try {
    return await transport(method, path, { ...options, headers: session.headers });
  } catch (error) {
    if (error.status === 401) await endSession();
    throw error;
  }
}

/** The routes under a path. `root` is a function, since the terminal is chosen after start-up. */
export function client(root) {
  const call = (method, path, options) => signed(send, method, root() + path, options);
  return {
    address: (path, query) => address(root() + path, query),
    get: (path, query) => call("GET", path, { query }),
    post: (path, body, query) => call("POST", path, { body, query }),
    patch: (path, body) => call("PATCH", path, { body }),
    delete: (path, query) => call("DELETE", path, { query }),
    file: (path, query) => signed(request, "GET", root() + path, { query }),
    async all(path, query) {
      const rows = [];
      for (let page = 1; ; page += 1) {
        const { items, total } = await call("GET", path, {
          query: { ...query, page, page_size: LARGEST_PAGE },
        });
        rows.push(...items);
        if (rows.length >= total || !items.length) return rows;
      }
    },
  };
}

export const api = client(() => "/api/v1");
