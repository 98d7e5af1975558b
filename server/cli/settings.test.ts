import { expect, test } from "vitest";
import { localUrl, readSettings } from "./settings";

test("unset and empty settings take their defaults", () => {
  expect(readSettings({ PORT: "", DATABASE_URL: "" })).toEqual({
    PORT: 3000,
    HOST: "127.0.0.1",
    ROOMWIRE_LOG_LEVEL: "warn",
    ROOMWIRE_MESSAGE_LOG_DAYS: 30,
    ROOMWIRE_PROXIES: 0,
    ROOMWIRE_REQUESTS_PER_SECOND: 500,
  });
});

test.each([
  ["PORT", "http", "PORT must be a whole number from 1 to 65535."],
  ["PORT", "70000", "PORT must be a whole number from 1 to 65535."],
  ["HOST", "http://localhost", "HOST must be an IP address or a host name, such as 0.0.0.0."],
  ["DATABASE_URL", "mysql://ann:hunter2@db/hotel", "DATABASE_URL must look like postgres://"],
  ["DATABASE_URL", "postgres://a:5432,b:port/hotel", "DATABASE_URL must look like postgres://"],
  ["ROOMWIRE_CHANGE_LOG_DAYS", "0", "ROOMWIRE_CHANGE_LOG_DAYS must be a whole number from 1 to 36500."],
  ["ROOMWIRE_URL", "rooms.example.com", "ROOMWIRE_URL must look like https://rooms.example.com."],
  ["ROOMWIRE_URL", "https://example.com/rooms", "ROOMWIRE_URL must have nothing after the host and port."],
  ["ROOMWIRE_SECRET", "short", "ROOMWIRE_SECRET must be at least 32 characters long."],
  ["ROOMWIRE_ALLOW_PRIVATE_ENDPOINTS", "yes", 'must be "true", "loopback" or "false".'],
])("%s=%s is refused by name", (name, value, message) => {
  expect(() => readSettings({ [name]: value })).toThrow(message);
});

test.each([
  ["postgres://ann:a,b@db:5432/hotel", ""],
  ["postgres:///hotel", ""],
  ["postgres://ann:pw@one:5432,two:5433/hotel", "?target_session_attrs=primary"],
  ["postgresql://one,two/hotel?sslmode=require", "&target_session_attrs=primary"],
  ["postgres://one,two/hotel?target_session_attrs=read-write", ""],
])("only a database address with several hosts is aimed at the primary: %s", (url, added) => {
  expect(readSettings({ DATABASE_URL: url }).DATABASE_URL).toBe(url + added);
});

test("the public address loses its trailing slash", () => {
  expect(readSettings({ ROOMWIRE_URL: "https://example.com/" }).ROOMWIRE_URL).toBe("https://example.com");
});

test.each([
  ["0.0.0.0", "http://127.0.0.1:8080"],
  ["::1", "http://[::1]:8080"],
  ["localhost", "http://localhost:8080"],
])("listening on %s is reached at %s", (HOST, url) => {
  expect(localUrl(readSettings({ HOST, PORT: "8080" }))).toBe(url);
});
