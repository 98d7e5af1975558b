import "@/app/globals.css";

// Only the pages for guests are here. Next.js renders a page of this folder in about half the time that one
// in app/ takes, and they load none of the extranet's scripts.
export { GuestApp as default } from "@/components/book/guest-app";
