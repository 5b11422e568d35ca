/** Saves `content` among the user's downloads. */
export function download(name: string, content: string | Uint8Array): void {
  const link = document.createElement("a");
  const blob = new Blob([content as BlobPart], { type: "application/octet-stream" });
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  // Some browsers read the blob only after their dialog is answered.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
