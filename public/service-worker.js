// It only shows notifications. It keeps no page, since a calendar from a cache would sell rooms that are gone.

self.addEventListener("push", (event) => {
  const { title, body, path } = event.data.json();
  event.waitUntil(self.registration.showNotification(title, { body, icon: "/icon-192.png", data: path }));
});

self.addEventListener("notificationclick", (event) => {
  event.notification.close();
  // A window of its own, so that no tab loses an edit that is half typed.
  event.waitUntil(self.clients.openWindow(event.notification.data));
});
