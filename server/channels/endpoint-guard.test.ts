import { promisify } from "node:util";
import { expect, test } from "vitest";
import { checkEndpoint, guardedLookup, type PrivateEndpoints } from "./endpoint-guard";

// Nothing here opens a socket or asks DNS.

test.each<[string, PrivateEndpoints]>([
  ["https://channel.example/api", "false"],
  ["https://8.8.8.8/", "false"],
  ["http://10.0.0.5:8080/", "true"],
  ["http://pms.internal/", "true"],
  ["http://127.0.0.1:4000/", "loopback"],
  ["http://[::1]/", "loopback"],
  ["http://localhost/", "loopback"],
])("allows %s when private endpoints are %s", (url, allowed) => {
  expect(() => checkEndpoint(url, allowed)).not.toThrow();
});

test.each<[string, PrivateEndpoints, string]>([
  ["channel.example", "false", "web address"],
  ["file:///etc/hosts", "true", "web address"],
  ["https://me:secret@channel.example/", "false", "user name or password"],
  ["http://channel.example/", "false", "https://"],
  ["http://8.8.8.8/", "true", "https://"],
  ["https://192.168.1.1/", "false", "private"],
  ["https://2130706433/", "false", "private"],
  ["https://[::ffff:10.0.0.1]/", "false", "private"],
  ["https://[fd00::1]/", "false", "private"],
  ["https://LOCALHOST./", "false", "private"],
  ["https://169.254.1.1/", "true", "reserved"],
  ["https://0.0.0.0/", "false", "reserved"],
  ["https://[64:ff9b::a00:1]/", "false", "reserved"],
  ["https://channel.example/", "loopback", "only its own machine"],
  ["http://10.0.0.5/", "loopback", "only its own machine"],
])("refuses %s when private endpoints are %s", (url, allowed, cause) => {
  expect(() => checkEndpoint(url, allowed)).toThrow(cause);
});

function lookUp(addresses: string[], secure: boolean, allowed: PrivateEndpoints) {
  const resolve = async () => addresses.map((address) => ({ address, family: 4 }));
  return promisify(guardedLookup(resolve, secure, allowed))("channel.example", {});
}

test("a name passes only if every address it has does", async () => {
  await expect(lookUp(["8.8.8.8"], true, "false")).resolves.toBe("8.8.8.8");
  await expect(lookUp(["8.8.8.8", "10.0.0.1"], true, "false")).rejects.toThrow("(10.0.0.1) is a private");
  await expect(lookUp([], true, "false")).rejects.toThrow("no address");
});

test("a name goes without HTTPS only if it is private", async () => {
  await expect(lookUp(["10.0.0.1"], false, "true")).resolves.toBe("10.0.0.1");
  await expect(lookUp(["8.8.8.8"], false, "true")).rejects.toThrow("https://");
});
