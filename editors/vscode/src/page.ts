// The panel's page. It holds nothing from the user's files: that arrives by message.

export function page(source: string, nonce: string, script: string, style: string): string {
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${source}; font-src ${source}; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="${style}">
<title>Model</title>
</head>
<body><script nonce="${nonce}" src="${script}"></script></body>
</html>`;
}
