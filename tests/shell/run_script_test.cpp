#include <tests/support/files.hpp>

namespace test {
namespace {

using testing::HasSubstr, testing::Not;

/// A copy of the script, on a system whose programs only note how they were called.
class RunScript : public testing::Test {
 protected:
  RunScript() {
    folder.run("mkdir -p demos && cp " SOURCE_FOLDER "/run . && cp -R " SOURCE_FOLDER
               "/demos/packaging demos");
    for (const char* name : {"cmake", "apt-get", "sudo", "brew"}) mock(name, "");
    mock("uname", "echo Linux");
    // As its last act, a clone leaves what the build of any library looks for.
    mock("git", R"([ "$1" = clone ] || exit 0; for last; do :; done; mkdir -p "$last"; cd "$last"
                   touch LICENSE stb_image.h stb_image_write.h tiny_gltf.h tinyexr.h)");
  }

  void mock(const std::string& name, const std::string& body) const {
    const std::string script = "#!/bin/sh\necho \"" + name + " $*\" >>\"$CALLS\"\n" + body + "\n";
    permissions(folder.write("mocks/" + name, script), std::filesystem::perms::owner_all);
  }

  Folder::Result run(const std::string& command) const {
    return folder.run(": >calls; export CALLS=$PWD/calls PATH=$PWD/mocks:$PATH; " + command);
  }

  Folder folder;
};

TEST_F(RunScript, NamesALibraryThatIsTooOldBeforeItCompilesAnything) {
  if (folder.run("command -v dpkg").status != 0) GTEST_SKIP() << "it needs dpkg";
  mock("dpkg-query",
       "case $3$4 in *Status*) echo installed ;; *libhwy-dev) echo 0.16.0-1 ;; *) echo 4:2030 ;; "
       "esac");
  const Folder::Result refused = run("./run build");
  EXPECT_EQ(refused.status, 1);
  EXPECT_THAT(refused.err, HasSubstr("libhwy-dev 1.0 or later, but this system has 0.16.0-1"));
  EXPECT_THAT(refused.err, HasSubstr("./run libraries highway"));
  EXPECT_THAT(folder.read("calls"), Not(HasSubstr("cmake -")));

  EXPECT_EQ(run("./run libraries highway && ./run build").status, 0);
  EXPECT_THAT(folder.read("calls"), HasSubstr("--target rasterlab"));
}

TEST_F(RunScript, InstallsThroughHomebrewWhatIsMissing) {
  mock("uname", "echo Darwin");
  mock("brew", "[ $1 != --prefix ] || echo $PWD/homebrew");
  folder.write("homebrew/opt/cmake", "");
  const Folder::Result result = run("./run build");
  ASSERT_EQ(result.status, 0) << result.err;
  EXPECT_THAT(folder.read("calls"), HasSubstr("brew install ninja glm highway"));
  EXPECT_TRUE(exists(folder / "build/libraries/include/stb/stb_image.h"));
  EXPECT_THAT(folder.read("calls"), Not(HasSubstr("apt-get")));
}

TEST_F(RunScript, InstallsThroughPacmanInMsys2) {
  mock("pacman", "[ $1 != -T ] || [ $2 = git ]");
  const Folder::Result result = run("MINGW_PACKAGE_PREFIX=ucrt ./run build");
  ASSERT_EQ(result.status, 0) << result.err;
  EXPECT_THAT(folder.read("calls"), HasSubstr("pacman -S --needed --noconfirm ucrt-cc ucrt-cmake"));
}

}  // namespace
}  // namespace test
