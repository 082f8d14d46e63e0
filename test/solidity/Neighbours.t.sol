// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Collectible} from "../src/Collectible.sol";
import {Market} from "../src/Market.sol";
import {MultiToken} from "../src/MultiToken.sol";
import {Subscription} from "../src/Subscription.sol";
import {Token} from "../src/Token.sol";
import {Vault} from "../src/Vault.sol";

interface Vm {
    function addr(uint256 key) external returns (address);
    function chainId(uint256 id) external;
    function deal(address account, uint256 balance) external;
    function expectRevert() external;
    function expectRevert(bytes4 selector) external;
    function prank(address sender) external;
    function sign(uint256 key, bytes32 digest) external returns (uint8, bytes32, bytes32);
}

Vm constant vm = Vm(0x7109709ECfa91a80626fF3989D68f67F5b1DD12D);
address constant ANN = address(0xA11);

/// Whatever it is called with, it first makes the call that it was told to, once.
contract Neighbour {
    enum Manner { Accepts, Refuses, AnswersWrongly, AnswersNothing }

    Manner private manner;
    address private target;
    bytes private errand;
    bool public wentThrough;
    bytes public answer;

    function behave(Manner value) external {
        manner = value;
    }

    function plan(address to, bytes memory data) external {
        (target, errand) = (to, data);
    }

    fallback(bytes calldata) external returns (bytes memory) {
        require(manner != Manner.Refuses);
        address to = target;
        delete target;
        if (to != address(0)) (wentThrough, answer) = to.call(errand);
        if (manner == Manner.AnswersNothing) return "";
        return abi.encode(manner == Manner.Accepts ? msg.sig : bytes4(0xdeadbeef));
    }
}

contract ReceiverTest {
    Collectible private nft = new Collectible("N", "N", "");
    MultiToken private multi = new MultiToken("");
    Neighbour private other = new Neighbour();

    function setUp() public {
        nft.mint(ANN, 1);
        multi.mint(ANN, 1, 10, "");
    }

    function test_aReceiverThatDoesNotAcceptGetsNothing() public {
        for (uint8 manner = 1; manner <= 3; manner++) {
            other.behave(Neighbour.Manner(manner));
            vm.expectRevert();
            vm.prank(ANN);
            nft.safeTransferFrom(ANN, address(other), 1);
            vm.expectRevert();
            vm.prank(ANN);
            multi.safeTransferFrom(ANN, address(other), 1, 4, "");
        }
        require(nft.ownerOf(1) == ANN && multi.balanceOf(ANN, 1) == 10);
    }

    function test_aReceiverMayPassTheTokenOnAtOnce() public {
        other.plan(address(nft), abi.encodeCall(nft.transferFrom, (address(other), address(0xB0B), 1)));
        vm.prank(ANN);
        nft.safeTransferFrom(ANN, address(other), 1, "data");
        require(other.wentThrough() && nft.ownerOf(1) == address(0xB0B));
        require(nft.balanceOf(ANN) + nft.balanceOf(address(other)) == 0 && nft.balanceOf(address(0xB0B)) == 1);
    }

    function test_aReceiverCannotTakeTheSameTokensAgain() public {
        bytes memory again = abi.encodeCall(multi.safeTransferFrom, (ANN, address(other), 1, 10, ""));
        vm.prank(ANN);
        multi.setApprovalForAll(address(other), true);
        other.plan(address(multi), again);
        vm.prank(ANN);
        multi.safeTransferFrom(ANN, address(other), 1, 10, "");
        require(!other.wentThrough() && multi.balanceOf(address(other), 1) == 10);
    }

    function test_aBuyerCannotCallBackInWhileItsTokenIsOnItsWay() public {
        Market market = new Market(address(nft), 0);
        vm.prank(ANN);
        nft.approve(address(market), 1);
        vm.prank(ANN);
        market.list(1, 5);
        other.plan(address(market), abi.encodeCall(market.list, (1, 9)));
        vm.deal(address(other), 5);
        vm.prank(address(other));
        market.buy{value: 5}(1);
        require(bytes4(other.answer()) == Market.OutsideCallUnderWay.selector);
        require(nft.ownerOf(1) == address(other) && market.OWED(ANN) == 5);
    }
}

/// An ERC-20 token that asks the vault for its price in the middle of a transfer.
contract Prying {
    mapping(address => uint256) public balanceOf;
    bool public wasAnswered = true;

    function transferFrom(address, address to, uint256 amount) external returns (bool) {
        (wasAnswered,) = to.staticcall(abi.encodeCall(Vault.convertToAssets, (1000)));
        balanceOf[to] += amount;
        return true;
    }
}

contract ReaderTest {
    function test_aFeedThatFailsTakesNoPayment() public {
        Neighbour feed = new Neighbour();
        Subscription subscription = new Subscription(address(feed), 999, 30 days);
        // Even where it accepts, its answer is too short to be a round.
        for (uint8 manner = 0; manner <= 3; manner++) {
            feed.behave(Neighbour.Manner(manner));
            vm.expectRevert();
            subscription.renew{value: 1 ether}(1);
        }
        require(address(subscription).balance == 0 && !subscription.isActive(address(this)));
    }

    function test_aVaultHasNoPriceWhileMoneyMoves() public {
        Prying token = new Prying();
        Vault vault = new Vault(address(token), "V", "V", 21);
        vault.deposit(100, ANN);
        require(!token.wasAnswered() && vault.convertToAssets(1000) == 1);
    }
}

contract SignatureTest {
    Token private token = new Token("T", "T", 100);
    address private holder = vm.addr(7);
    uint8 private v;
    bytes32 private r;
    bytes32 private s;

    function setUp() public {
        bytes32 kind = keccak256("Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)");
        bytes32 message = keccak256(abi.encode(kind, holder, ANN, 5, 0, 100));
        (v, r, s) = vm.sign(7, keccak256(abi.encodePacked(hex"1901", token.DOMAIN_SEPARATOR(), message)));
    }

    function refusedBy(Token any) private {
        vm.expectRevert(Token.WrongSigner.selector);
        any.permit(holder, ANN, 5, 100, v, r, s);
    }

    function test_aSignatureCountsOnce() public {
        token.permit(holder, ANN, 5, 100, v, r, s);
        require(token.allowance(holder, ANN) == 5);
        refusedBy(token);
    }

    function test_aSignatureDoesNotCountOnAnotherChain() public {
        vm.chainId(1);
        refusedBy(token);
    }

    function test_aSignatureDoesNotCountForAnotherContract() public {
        refusedBy(new Token("T", "T", 100));
    }
}
