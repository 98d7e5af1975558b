import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";

export const canBeNotified = () => "serviceWorker" in navigator && "PushManager" in window;

export async function currentSubscription(): Promise<PushSubscription | null> {
  const registration = canBeNotified() ? await navigator.serviceWorker.getRegistration() : undefined;
  return (await registration?.pushManager.getSubscription()) ?? null;
}

/** Asks the person's leave, the first time. */
export async function subscribe(applicationServerKey: string): Promise<PushSubscription> {
  if ((await Notification.requestPermission()) !== "granted") throw new Refusal(msg("notifications.blocked"));
  await navigator.serviceWorker.register("/service-worker.js");
  const { pushManager } = await navigator.serviceWorker.ready;
  const attempt = () => pushManager.subscribe({ userVisibleOnly: true, applicationServerKey });
  return attempt()
    .catch(async (error) => {
      // It is still subscribed under the key of an earlier ROOMWIRE_SECRET.
      if (error.name !== "InvalidStateError") throw error;
      await (await pushManager.getSubscription())?.unsubscribe();
      return attempt();
    })
    .catch(() => {
      throw new Refusal(msg("notifications.notSubscribed"));
    });
}
