export const problem = {
  notOpen: "That problem is no longer open.",
  notDismissible: "This problem closes by itself once its cause is gone.",
} as const;
