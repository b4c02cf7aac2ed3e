// The timetable's API.

import { $, say } from "./page.js";

const { api, token } = $("editor").dataset;

async function call(path, options) {
  let response, body;
  try {
    response = await fetch(api + path, options);
    body = await response.json();
  } catch {
    throw new Error(say("offline"));
  }
  if (!response.ok) throw new Error(body.detail ?? JSON.stringify(body));
  return body;
}

export const get = (path, query = []) => call(`${path}?${new URLSearchParams(query)}`);

export const post = (path, body) =>
  call(path, {
    method: "POST",
    headers: { "Content-Type": "application/json", "X-CSRFToken": token },
    body: JSON.stringify(body),
  });
