// Requests to the gateway, and its refusals as errors.

import { Refusal } from "./errors.js";
import { tr } from "./language.js";
import { capitalized } from "./words.js";

const STALE = tr(
  "Someone else changed this first, so nothing was saved. Open it again, and repeat your change if it still holds.",
);

class HttpError extends Refusal {
  /** `details` is the gateway's whole answer. */
  constructor(status, details) {
    const told = details.conflict === "stale" ? STALE : details.message;
    const message = told ?? tr("The gateway answered with status {status}.", { status });
    // A message that opens with a field's or a file's name keeps that name as it is written.
    super(/^\S+[:,]/.test(message) ? message : capitalized(message).replace(/(?<![.?])$/, "."));
    Object.assign(this, { status, details });
  }
}

export function address(path, query = {}) {
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    [value ?? []].flat().map((each) => [name, each]),
  );
  return pairs.length ? `${path}?${new URLSearchParams(pairs)}` : path;
}

export async function request(method, path, { query, body, headers = {} } = {}) {
  const json = body !== undefined && !(body instanceof FormData);
  const response = await fetch(address(path, query), {
    method,
    headers: json ? { ...headers, "Content-Type": "application/json" } : headers,
    body: json ? JSON.stringify(body) : body,
  }).catch(unreachable);
  if (!response.ok) throw new HttpError(response.status, await response.json().catch(() => ({})));
  return response;
}

export async function send(method, path, options) {
  const response = await request(method, path, options);
  return response.status === 204 ? null : response.json().catch(unreachable);
}

function unreachable() {
  throw new Refusal(tr("Quaycrew cannot be reached. Check the connection, then try again."));
}
