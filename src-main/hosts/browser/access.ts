import { timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";

/** Any port: an SSH tunnel may use another than ours. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/**
 * What follows the token in the request's address, or null if the request must be refused.
 * The token is in the path and not in a cookie, since browsers send cookies to every port of a host, other users' too.
 */
export function admit({ headers, url = "" }: IncomingMessage, token: string): string | null {
  const { host = "", origin } = headers;
  if (!LOOPBACK_HOST.test(host) || (origin !== undefined && origin !== `http://${host}`)) return null;
  const [expected, given] = [Buffer.from(`/${token}/`), Buffer.from(url)];
  const matches = given.length >= expected.length && timingSafeEqual(given.subarray(0, expected.length), expected);
  return matches ? url.slice(expected.length) : null;
}
