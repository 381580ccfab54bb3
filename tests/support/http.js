import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { atEnd } from './system.js';

export async function listen(t, server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  atEnd(t, () => {
    server.closeAllConnections();
    server.close();
  });
  return `127.0.0.1:${server.address().port}`;
}

/** In place of a status: the connection is cut with no answer. */
export const CUT = Symbol('cut');

/** A server whose `answer(request)` gives `[status, body, headers]`, or nothing to leave the caller hanging. */
export async function mock(t, answer) {
  const peer = { answer, requests: [] };
  const server = createServer(async (incoming, response) => {
    const raw = await buffer(incoming);
    const isJson = incoming.headers['content-type']?.includes('json');
    const request = { method: incoming.method, url: incoming.url, headers: incoming.headers, raw };
    request.body = isJson && raw.length ? JSON.parse(raw) : undefined;
    peer.requests.push(request);
    const [status, body = '', headers = {}] = (await peer.answer(request)) ?? [];
    if (status === CUT) response.destroy();
    else if (status)
      response
        .writeHead(status, headers)
        .end(typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body));
  });
  peer.url = `http://${await listen(t, server)}`;
  return peer;
}

/** Just enough of a browser: cookies, redirects and forms, on loopback only. */
export class Browser {
  #cookies = new Map();

  async visit(url, form) {
    assert.equal(new URL(url).hostname, '127.0.0.1');
    const cookie = [...this.#cookies].map((pair) => pair.join('=')).join('; ');
    const post = form && { method: 'POST', body: new URLSearchParams(form) };
    const response = await fetch(url, {
      redirect: 'manual',
      headers: { cookie, 'accept-language': 'en', connection: 'close' },
      ...post,
    });
    for (const line of response.headers.getSetCookie())
      this.#cookies.set(...line.split(';')[0].split(/=(.*)/, 2));
    const [next, text] = [response.headers.get('location'), await response.text()];
    return next ? this.visit(new URL(next, url).href) : { url, status: response.status, text };
  }
}

export const visit = (url, form) => new Browser().visit(url, form);

export async function post(url, body, headers = {}) {
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  const response = await fetch(url, {
    method: 'POST',
    body: text,
    headers: { 'content-type': 'application/json', connection: 'close', ...headers },
  });
  const answer = await response.text();
  return { status: response.status, json: answer.startsWith('{') ? JSON.parse(answer) : undefined };
}
