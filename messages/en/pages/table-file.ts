export const tableFile = {
  file: "CSV or Excel file",
  question: "What does “{example}” mean in this file?",
  questionHelp: "Nothing else in the file settles it.",
  preview: "Preview",
} as const;
