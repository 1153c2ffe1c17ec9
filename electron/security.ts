import { app, session } from 'electron';

/** The page loads our own files and nothing else: it cannot reach a network, open a window or go elsewhere. */
export function setupSecurity(): void {
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_page, _permission, grant) => grant(false));
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !/^(file|blob|data|devtools):/.test(url) }),
  );
  // The spell checker would otherwise download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
  app.on('web-contents-created', (_event, page) => {
    page.setWindowOpenHandler(() => ({ action: 'deny' }));
    page.on('will-navigate', (event, url) => url === page.getURL() || event.preventDefault());
  });
}
