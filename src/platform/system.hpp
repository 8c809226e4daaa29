// The program's surroundings: its arguments, its user's folders, the machine's memory, requests to stop.
#pragma once

#include <string>
#include <vector>

namespace platform {

/// The first call in main(). Makes the console take UTF-8, and returns the words after the program's name.
/// In a process that was started for an IsolatedJob, it does the job and exits instead.
std::vector<std::string> startProgram(int argc, char** argv);

/// Whether a person may be watching standard error.
bool errorsGoToTerminal();

/// Each is empty if the system names none.
std::string homeFolder();
std::string settingsFolder();

/// Where all other folders are found: "/", or the drives.
std::vector<std::string> rootFolders();

/// Where the system and the user keep fonts. Some may not exist.
std::vector<std::string> fontFolders();

/// How much more may be used without harm; infinite where the system does not say.
double availableBytes();

/// From now on the first Ctrl+C, or request to terminate, only makes stopRequested() true. The next one ends
/// the program, in case the first goes unheard.
void catchStopRequests();
bool stopRequested();

}  // namespace platform
