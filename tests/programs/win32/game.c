// A Windows program that toggles borderless fullscreen on Alt+Enter, as games do. None of those
// that come with Wine can. With any argument it starts in fullscreen.
#include <windows.h>

static void toggle_fullscreen(HWND window) {
    static RECT windowed;
    const LONG style = GetWindowLongA(window, GWL_STYLE) ^ WS_OVERLAPPEDWINDOW;
    RECT box = windowed;
    if ((style & WS_OVERLAPPEDWINDOW) == 0) {
        GetWindowRect(window, &windowed);
        box = (RECT){0, 0, GetSystemMetrics(SM_CXSCREEN), GetSystemMetrics(SM_CYSCREEN)};
    }
    SetWindowLongA(window, GWL_STYLE, style);
    SetWindowPos(window, HWND_TOP, box.left, box.top, box.right - box.left, box.bottom - box.top,
                 SWP_FRAMECHANGED);
}

// Eight by eight squares at any size, so a picture that is cut shows too few.
static void paint(HWND window) {
    PAINTSTRUCT painting;
    HDC context = BeginPaint(window, &painting);
    RECT all;
    GetClientRect(window, &all);
    for (int y = 0; y < 8; y++) {
        for (int x = 0; x < 8; x++) {
            const RECT square = {all.right * x / 8, all.bottom * y / 8, all.right * (x + 1) / 8,
                                 all.bottom * (y + 1) / 8};
            SetDCBrushColor(context, RGB(36 * x, 36 * y, (x + y) % 2 * 255));
            FillRect(context, &square, GetStockObject(DC_BRUSH));
        }
    }
    EndPaint(window, &painting);
}

static LRESULT CALLBACK handle(HWND window, UINT message, WPARAM key, LPARAM more) {
    if (message == WM_SYSKEYDOWN && key == VK_RETURN) {
        toggle_fullscreen(window);
    } else if (message == WM_PAINT) {
        paint(window);
    } else if (message == WM_DESTROY) {
        PostQuitMessage(0);
    } else {
        return DefWindowProcA(window, message, key, more);
    }
    return 0;
}

int main(int argc, char **argv) {
    RegisterClassA(&(WNDCLASSA){.style = CS_HREDRAW | CS_VREDRAW,
                                .lpfnWndProc = handle,
                                .hCursor = LoadCursor(nullptr, IDC_ARROW),
                                .lpszClassName = "game"});
    HWND window = CreateWindowA("game", argv[0], WS_OVERLAPPEDWINDOW, 100, 100, 480, 360, nullptr,
                                nullptr, nullptr, nullptr);
    if (argc > 1) {
        toggle_fullscreen(window);
    }
    ShowWindow(window, SW_SHOW);
    for (MSG message; GetMessageA(&message, nullptr, 0, 0) > 0;) {
        DispatchMessageA(&message);
    }
    return 0;
}
