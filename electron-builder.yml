# `npm run package` makes the installers of the system that it runs on. docs/installing.md has the reasons at length.
appId: org.fissura.Fissura
productName: Fissura
copyright: The Fissura authors, under the MIT licence
icon: renderer/ui/logo.svg
artifactName: ${name}-${version}-${os}-${arch}.${ext}
directories:
  buildResources: resources
  output: release
extraMetadata:
  main: dist/main/electron.js
  desktopName: org.fissura.Fissura.desktop
publish: null

# The engine runs on plain Node, which cannot read an archive.
asar: false
# Both addons use Node-API alone, so one binary serves Node and Electron.
npmRebuild: false

# The dependencies of package.json come along by themselves, the engine's Node among them.
files:
  - LICENSE
  - build/Release/fissura.node
  - build/Release/*.{dll,dylib,so.*}
  - dist
  - main/hosts/launcher.js
  - main/hosts/electron/preload.cjs
  - resources/examples/*.*
  - resources/study.schema.json
  - '!**/{*.map,.fissura-stamp}'
  # These serve only to compile.
  - '!node_modules/{cmake-js,node-addon-api,node-api-headers}'
  - '!node_modules/better-sqlite3/{deps,src}'
  # Dawn comes built for every system, and only this one's is wanted.
  - '!node_modules/webgpu/dist/!(${platform}-${arch}|${platform}-universal)'
extraResources:
  - from: resources/bin
    to: bin
  - from: build/Release/node-licence.txt
    to: node-licence.txt

fileAssociations:
  - ext: fissura
    name: Fissura project
    description: Fissura project
    mimeType: application/x-fissura
    role: Editor

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  # The app has no cookies, and their key would make macOS ask for the keychain.
  enableCookieEncryption: false
  # These two need the archive.
  enableEmbeddedAsarIntegrityValidation: false
  onlyLoadAppFromAsar: false
  # Flipping a fuse breaks the signature that Apple silicon demands even of an unsigned app.
  resetAdHocDarwinSignature: true

linux:
  target: [deb, AppImage]
  # `fissura` is the command line.
  executableName: fissura-desktop
  syncDesktopName: true
  category: Science;Engineering
  maintainer: The Fissura authors
  synopsis: Stiffness, strength and cracks of bone and concrete from CT scans
deb:
  # Electron's needs, the OpenMP library, and Vulkan's loader for the GPU.
  depends:
    [libgtk-3-0, libnss3, libgbm1, libasound2, libxtst6, libatspi2.0-0, xdg-utils, libgomp1, libvulkan1]
appImage:
  # Left out, the sandbox would be switched off on every system.
  executableArgs: []

win:
  target: nsis
nsis:
  oneClick: false
  # File associations are documented to need this.
  perMachine: true
  allowToChangeInstallationDirectory: true

mac:
  target: dmg
  category: public.app-category.education
