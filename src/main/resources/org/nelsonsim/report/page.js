for (const link of document.querySelectorAll("a[data-picture]")) {
  link.href = link.closest("figure").querySelector("img").src;
}

let opened = [];
addEventListener("beforeprint", () => {
  opened = [...document.querySelectorAll("details:not([open])")];
  for (const details of opened) details.open = true;
});
addEventListener("afterprint", () => {
  for (const details of opened) details.open = false;
});

for (const link of document.querySelectorAll("a[data-unpacked]")) {
  const packed = Uint8Array.from(atob(link.href.split(",")[1]), (letter) => letter.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const file = await new Response(stream, { headers: { "Content-Type": link.dataset.unpacked } }).blob();
  link.href = URL.createObjectURL(file);
  link.download = link.download.replace(/\.gz$/, "");
  link.querySelector("span").remove();
}
