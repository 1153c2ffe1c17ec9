# electron/main.ts gives Windows the same ID.
appId: org.stirbench.workstation
productName: Stirbench
artifactName: ${name}-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: build
icon: build/icon.png
publish: null

# The native modules use N-API and come built for every system.
npmRebuild: false

# The guardian is this same binary under ELECTRON_RUN_AS_NODE, so the runAsNode fuse must stay on, as it is by default.

files:
  - dist/**
  - LICENSE
  - '!node_modules/koffi/{doc,src,vendor}/**'
  - '!node_modules/koffi/build/koffi/{freebsd,openbsd,musl}_*/**'
  - '!node_modules/@photostructure/sqlite/src/**'
  - '!node_modules/dejavu-fonts-ttf/ttf/!(DejaVuSans.ttf|DejaVuSans-Bold.ttf)'
asarUnpack:
  - '**/*.node'
extraResources:
  - docs

win:
  target: [nsis, portable]
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
  artifactName: ${name}-${version}-setup.${ext}
portable:
  artifactName: ${name}-${version}-portable.${ext}

linux:
  target: [AppImage, deb]
  executableName: stirbench-desktop
  category: Science
  maintainer: Stirbench maintainers

mac:
  target: [dmg, zip]
  category: public.app-category.utilities
  extendInfo:
    NSLocalNetworkUsageDescription: Stirbench talks to the instruments of your bench.
