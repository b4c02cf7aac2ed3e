// The timetable's API, and the address of its grid.

import { $, say } from "./page.js";

const { api, board, token } = $("editor").dataset;

async function call(address, options) {
  let response, body;
  try {
    response = await fetch(address, options);
    body = await response.json();
  } catch {
    throw new Error(say("offline"));
  }
  if (!response.ok) throw new Error(body.detail ?? JSON.stringify(body));
  return body;
}

export const get = (path, query = []) => call(`${api}${path}?${new URLSearchParams(query)}`);

export const getBoard = (query) => call(`${board}&${new URLSearchParams(query)}`);

export const post = (path, body) =>
  call(api + path, {
    method: "POST",
    headers: { "Content-Type": "application/json", "X-CSRFToken": token },
    body: JSON.stringify(body),
  });
